"""Lecture mode's kernels: one waits warm for the next page, and abandoned ones are stopped."""

import asyncio
from datetime import UTC, datetime
from typing import Any

from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from jupyter_server.utils import ApiPath
from tornado import ioloop
from traitlets import default

_WARM_UP = "--IPKernelApp.exec_lines=from turbolab.launch.kernel import warm_up; warm_up()"
_PAUSE = 3  # seconds; a kernel that started at once would take the processor from the page that is opening


class WarmKernels(AsyncMappingKernelManager):
    """Keeps one spare kernel that has loaded the labs, and gives it to whichever page asks first.

    Voilà's own preheating keeps a kernel for each notebook, which for all the labs would be several gigabytes.
    """

    _spare: "asyncio.Future[str] | None" = None
    _stopping = False

    @default("cull_idle_timeout")
    def _seconds_without_a_page(self) -> int:
        return 180  # a kernel whose page is open is never culled, however long the instructor talks

    @default("cull_interval")
    def _seconds_between_culls(self) -> int:
        return 30

    def keep_one_warm(self) -> None:
        """Start the spare kernel, if there is none."""
        if self._spare is None and not self._stopping:
            self._spare = asyncio.ensure_future(super().start_kernel(path=ApiPath(""), extra_arguments=[_WARM_UP]))

    async def start_kernel(self, **options: Any) -> str:  # type: ignore[override]
        """Hand over the spare kernel, or start a cold one from Jupyter's `options`. Returns its id."""
        spare, self._spare = self._spare, None
        ioloop.IOLoop.current().call_later(_PAUSE, self.keep_one_warm)
        if spare is not None and await spare in self:
            kernel: Any = self.get_kernel(spare.result())
            kernel.last_activity = datetime.now(UTC)  # or its long wait would count as abandonment
            return spare.result()
        return await super().start_kernel(**options)

    async def cull_kernel_if_idle(self, kernel_id: str) -> None:
        """Stop the kernel `kernel_id` if it is abandoned. The spare is not."""
        if self._spare is None or kernel_id != await self._spare:
            await super().cull_kernel_if_idle(kernel_id)

    async def shutdown_all(self, now: bool = False) -> None:  # type: ignore[override]
        """Stop every kernel, by force if `now`, and start no other."""
        self._stopping = True
        await super().shutdown_all(now=now)
