"""One list of blocks, as a page and as a Word file."""

from collections.abc import Sequence
from dataclasses import replace

from exeunt._report.page import Block, Table, render_page
from exeunt._report.word import render_word
from exeunt._results.folder import REPORT, WORD_REPORT

_MOST_ROWS = 60


def documents(title: str, blocks: Sequence[Block], *, subtitle: str = "") -> dict[str, str | bytes]:
    """Both files, by name."""
    return {
        REPORT: render_page(title, blocks, subtitle=subtitle),
        WORD_REPORT: render_word(title, blocks, subtitle=subtitle),
    }


def shortened(block: Block) -> Block:
    """A long table is cut short."""
    if not isinstance(block, Table) or block.is_whole or len(block.rows) <= _MOST_ROWS:
        return block
    shown = f"{_MOST_ROWS} {block.leading}" if block.leading else f"first {_MOST_ROWS}"
    caption = f"The {shown} of {len(block.rows):,}; the results folder has them all."
    return replace(block, rows=block.rows[:_MOST_ROWS], caption=caption)
