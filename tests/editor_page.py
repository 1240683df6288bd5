"""The editor's page, worked as a person would: by mouse and keyboard, in metres on the plan."""

import tomllib


class EditorPage:
    def __init__(self, page):
        self.page = page
        self.settle()

    def settle(self):
        """Wait until the page has the answer to all that has been done, or knows it has none."""
        self.page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
        self.page.wait_for_selector("#answer:is([data-status=final], [data-status=none])")
        self.page.wait_for_selector("#stage[aria-busy=false]")

    def wait_for_the_plan(self):
        """As `settle`, but with a first figure only."""
        self.page.wait_for_selector("#answer[data-status]:not([data-status=stale])")

    def pixels(self, x, y):
        """The one thing that a test asks of the script: where a point is on the screen."""
        script = "async at => (await import('./editor/camera.js')).camera.pixels(...at)"
        left, top = self.page.evaluate(script, [x, y])
        box = self.page.locator("#stage").bounding_box()
        assert 0 < left < box["width"] and 0 < top < box["height"], "that is off the screen"  # noqa: PT018
        return box["x"] + left, box["y"] + top

    def click(self, x, y, count=1):
        self.page.mouse.click(*self.pixels(x, y), click_count=count)
        self.wait_for_the_plan()

    def hold(self, start, end):
        """Drag, and do not let go."""
        self.page.mouse.move(*self.pixels(*start))
        self.page.mouse.down()
        self.page.mouse.move(*self.pixels(*end), steps=4)

    def drag(self, start, end):
        self.hold(start, end)
        self.page.mouse.up()
        self.wait_for_the_plan()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        self.wait_for_the_plan()

    def type(self, text):
        self.page.keyboard.type(text)
        self.press("Enter")

    def fill(self, label, text):
        self.page.locator("#panel").get_by_label(label, exact=True).click()
        self.page.keyboard.press("Control+a")
        self.type(text)

    def button(self, name, within="body"):
        self.page.locator(within).get_by_role("button", name=name, exact=True).first.click()
        self.wait_for_the_plan()

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()

    def says(self, where):
        return self.page.locator(where).inner_text()

    @property
    def time(self):
        self.settle()
        return float(self.page.locator("#time").get_attribute("data-seconds"))

    @property
    def text(self):
        """The scenario file as the page shows it. The tab that was open is opened again."""
        before = self.page.locator("[role=tab][aria-selected=true]").inner_text().split()[0]
        self.tab("Text")
        text = self.page.locator("textarea").input_value()
        self.tab(before)
        self.page.locator("#stage").focus()
        return text

    @property
    def tables(self):
        return tomllib.loads(self.text)
