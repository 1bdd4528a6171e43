from tests.support import typing_ahead
from tests.support.workbench import workbench


async def test_a_burst_across_screens_gives_the_session_that_slow_typing_does(path):
    async with workbench(path, "S1", "water-content") as user:
        for key in typing_ahead.key_names():
            await user.press(key)
    typing_ahead.check_saved(path)

    burst = path.with_name("burst.json")
    async with workbench(burst, "S1", "water-content") as user:
        await user.press(*typing_ahead.key_names())
    typing_ahead.check_saved(burst)
