"""The kinds of test, as the options of a list."""

from soiltui.sheets.catalogue import kinds_by_subject
from soiltui.sheets.framework.kind import Kind
from soiltui.tui.dialogs.options import Option


def kind_options(*, calculators: bool = True) -> list[Option[Kind]]:
    options = []
    for subject, kinds in kinds_by_subject().items():
        for kind in kinds:
            if kind.calculator and not calculators:
                continue
            note = f"calculator: {kind.keywords}" if kind.calculator else kind.keywords
            keywords = f"{kind.keywords} {kind.name}"
            option = Option(
                kind, kind.title, note, group=subject, keywords=keywords, is_lesser=kind.calculator
            )
            options.append(option)
    return options
