import asyncio
from datetime import timedelta

from turbolab.launch import warm
from turbolab.launch.server import ThisPython


def test_an_abandoned_kernel_is_culled_but_not_the_warm_one_or_one_with_a_page(tmp_path, monkeypatch):
    monkeypatch.setattr(warm, "_WARM_UP", "--IPKernelApp.exec_lines=pass")

    async def lecture():
        kernels = warm.WarmKernels(connection_dir=str(tmp_path), kernel_spec_manager=ThisPython(), cull_interval=1)
        try:
            shown, abandoned = await kernels.start_kernel(), await kernels.start_kernel()
            kernels.notify_connect(shown)
            kernels.keep_one_warm()
            async with asyncio.timeout(240):
                while len(kernels) < 3:
                    await asyncio.sleep(0.1)
                (spare,) = set(kernels.list_kernel_ids()) - {shown, abandoned}
                while abandoned in kernels:
                    for kernel_id in kernels.list_kernel_ids():
                        kernels.get_kernel(kernel_id).last_activity -= timedelta(minutes=1)
                    await asyncio.sleep(0.1)
            assert await kernels.start_kernel() == spare
            await kernels.cull_kernels()
            assert set(kernels.list_kernel_ids()) == {shown, spare}
        finally:
            await kernels.shutdown_all(now=True)

    asyncio.run(lecture())
