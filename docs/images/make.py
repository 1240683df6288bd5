"""Make the README's picture. From the top of the checkout: python docs/images/make.py"""

from pathlib import Path

import matplotlib.pyplot as plt

import exeunt

plt.rcParams |= {"font.size": 9, "axes.spines.top": False, "axes.spines.right": False}
study = exeunt.ensemble(exeunt.load("examples/theatre.toml"))
figure, panels = plt.subplot_mosaic(
    [["people", "jams", "out"], ["people", "jams", "times"]],
    figsize=(11.5, 5.6),
    layout="constrained",
)
study.run(0).plot(panels["people"], kind="positions", time=40).set_title("40 s after the alarm")
study.plot(panels["jams"], kind="jams").set_title(f"Where it jams, over {len(study)} runs")
study.plot(panels["out"], kind="out").set_title("How long it takes")
study.plot(panels["times"], kind="times")
figure.savefig(Path(__file__).with_name("theatre.png"), dpi=130)
