"""`soiltui schema`."""

import click

from soiltui.cli.output import print_json


@click.command("schema")
def command() -> None:
    """Print the JSON Schema of a session file."""
    from soiltui.session.schema import session_schema

    print_json(session_schema())
