"""The least that a Textual form can be: what the workbench is measured against."""

from textual.app import App
from textual.widgets import Footer, Input


class Floor(App):
    def compose(self):
        field = Input(placeholder="a reading", compact=True)
        field.cursor_blink = False
        yield field
        yield Footer()


if __name__ == "__main__":
    Floor().run()
