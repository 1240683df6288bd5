"""An ensemble's summary, for a person at a terminal."""

from typing import Any

from exeunt._cli.terminal import figure, say, say_notices, say_table


def say_summary(summary: dict[str, Any]) -> None:
    """Headline first, then exits, doors, stairs, floors and zones, then warnings."""
    if summary["title"]:
        say(summary["title"], "bold")
    preset = f", {summary['preset']} preset" if summary["preset"] else ""
    say(
        f"People: {summary['people']:,}   Runs: {summary['runs']:,} (seed {summary['seed']})   "
        f"Model: {summary['model']}{preset}"
    )
    time = summary["evacuation_time"]
    if summary["incomplete_runs"]:
        say(f"\nIncomplete runs: {summary['incomplete_runs']:,}; see the warnings.", "bold red")
    if time["mean"] is not None:
        say_table(
            ("Evacuation time", "Seconds", "Min:s", "95 % interval, s"),
            [
                _time_row("Mean", time["mean"], time["mean_interval"]),
                _time_row("95th percentile", time["p95"], time["p95_interval"]),
                _time_row("Longest run", time["max"], None),
            ],
        )
    for kind, heading in (("exits", "Exit"), ("doors", "Door"), ("stairs", "Stair")):
        say_table(
            (heading, "Width, m", "People", "Flow, 1/s", "First, s", "Last, s"),
            [
                (
                    name,
                    figure(of["width"], ".2f"),
                    figure(of["count"]),
                    figure(of["flow"], ".2f"),
                    figure(of["first"]),
                    figure(of["last"]),
                )
                for name, of in summary[kind].items()
            ],
        )
    if len(summary["floors"]) > 1:
        rows = [(name, figure(of["clear_time"])) for name, of in summary["floors"].items()]
        say_table(("Floor", "Clear at, s"), rows)
    say_table(
        ("Zone", "Density, 1/m²", "Peak, 1/m²", "Speed, m/s", "Clear at, s"),
        [
            (
                name,
                *(figure(of[key], ".2f") for key in ("density", "peak_density", "speed")),
                figure(of["clear_time"]),
            )
            for name, of in summary["zones"].items()
        ],
    )
    say_notices("Warning", summary["warnings"], "yellow")


def _time_row(
    label: str, seconds: float | None, interval: list[float | None] | None
) -> tuple[str, ...]:
    if seconds is None:
        return label, "unknown", "", ""
    minutes, rest = divmod(round(seconds), 60)
    span = " to ".join(figure(end) if end is not None else "unknown" for end in interval or ())
    return label, figure(seconds), f"{minutes}:{rest:02}", span
