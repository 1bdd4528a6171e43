"""The app's actions and messages. Each hands over to a flow, imported when it is first wanted."""

from soiltui.tui import themes
from soiltui.tui.flows import navigation, sessions
from soiltui.tui.screens.page import OpenSession, OpenSheet
from soiltui.tui.workspace import Workspace, flow


class AppActions:
    workspace: Workspace

    @flow
    async def on_open_sheet(self, event: OpenSheet) -> None:
        await navigation.open_sheet(self.workspace, event.sample_key, event.test_key, event.cell)

    @flow
    async def on_open_session(self, event: OpenSession) -> None:
        from soiltui.tui.flows.opening import show_session

        await show_session(self.workspace, event.path)

    @flow
    async def on_page_gone(self) -> None:
        await navigation.leave_deleted(self.workspace)

    @flow
    async def action_help(self) -> None:
        await navigation.show_help(self.workspace)

    @flow
    async def action_go_back(self) -> None:
        await sessions.go_back(self.workspace)

    @flow
    async def action_samples(self) -> None:
        await navigation.leave_for_samples(self.workspace)

    @flow
    async def action_oven(self) -> None:
        await navigation.show_oven(self.workspace)

    @flow
    async def action_summary(self) -> None:
        await navigation.open_sheet(self.workspace, navigation.page_of(self.workspace).sample_key)

    @flow
    async def action_details(self) -> None:
        page = navigation.page_of(self.workspace)
        await navigation.show_details(self.workspace, page.sample_key, page.test_key)

    @flow
    async def action_project(self) -> None:
        await navigation.show_details(self.workspace)

    @flow
    async def action_register(self) -> None:
        await navigation.show_register(self.workspace)

    @flow
    async def action_review_folder(self) -> None:
        await sessions.review_folder(self.workspace)

    @flow
    async def action_toggle_theme(self) -> None:
        app = self.workspace.app
        app.theme = themes.opposite(app.current_theme)

    @flow
    async def action_save(self) -> None:
        await sessions.save(self.workspace)

    @flow
    async def action_save_as(self) -> None:
        await sessions.save_as(self.workspace)

    @flow
    async def action_take_over(self) -> None:
        await sessions.take_over(self.workspace)

    @flow
    async def action_close_session(self) -> None:
        await sessions.close(self.workspace)

    @flow
    async def action_leave(self) -> None:
        await sessions.quit_workbench(self.workspace)

    @flow
    async def action_add_test(self) -> None:
        from soiltui.tui.flows.sheets import add_test

        await add_test(self.workspace)

    @flow
    async def action_calculator(self) -> None:
        from soiltui.tui.flows.sheets import choose_calculator

        await choose_calculator(self.workspace)

    @flow
    async def action_next_finding(self) -> None:
        from soiltui.tui.flows.sheets import next_finding

        await next_finding(self.workspace)

    @flow
    async def action_go_to_sheet(self) -> None:
        from soiltui.tui.flows.sheets import go_to_sheet

        await go_to_sheet(self.workspace)

    @flow
    async def action_next_sheet(self) -> None:
        from soiltui.tui.flows.sheets import next_sheet

        await next_sheet(self.workspace)

    @flow
    async def action_status(self) -> None:
        from soiltui.tui.flows.editing import choose_status

        await choose_status(self.workspace)

    @flow
    async def action_undo(self) -> None:
        from soiltui.tui.flows.editing import undo

        await undo(self.workspace)

    @flow
    async def action_redo(self) -> None:
        from soiltui.tui.flows.editing import redo

        await redo(self.workspace)

    @flow
    async def action_changes(self) -> None:
        from soiltui.tui.flows.editing import show_changes

        await show_changes(self.workspace)

    @flow
    async def action_new_session(self) -> None:
        from soiltui.tui.flows.opening import new_session

        await new_session(self.workspace)

    @flow
    async def action_open_session(self) -> None:
        from soiltui.tui.flows.opening import choose_session

        await choose_session(self.workspace)

    @flow
    async def action_demonstration(self) -> None:
        from soiltui.tui.flows.opening import open_demonstration

        await open_demonstration(self.workspace)

    @flow
    async def action_report(self) -> None:
        from soiltui.tui.flows.reports import write_report

        await write_report(self.workspace)

    @flow
    async def action_export(self) -> None:
        from soiltui.tui.flows.reports import write_export

        await write_export(self.workspace)

    @flow
    async def action_blank_sheet(self) -> None:
        from soiltui.tui.flows.reports import write_blank_sheet

        await write_blank_sheet(self.workspace)

    @flow
    async def action_import_file(self) -> None:
        from soiltui.tui.flows.importing import import_file

        await import_file(self.workspace)

    @flow
    async def action_import_readings(self) -> None:
        from soiltui.tui.flows.importing import import_readings

        await import_readings(self.workspace)
