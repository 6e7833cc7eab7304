"""A private one-node Slurm on 127.0.0.1, with its own munge key and socket."""
import contextlib
import getpass
import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

from program import wait_until

DAEMON_PATH = os.environ["PATH"] + ":/usr/sbin"
CONFIG = """\
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
MaxArraySize={largest_array}
NodeName=node NodeHostname={host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=node Default=YES
"""


def is_installed():
    return all(shutil.which(name, path=DAEMON_PATH) for name in ("munged", "slurmctld", "slurmd", "sbatch"))


def free_ports():
    with socket.create_server(("127.0.0.1", 0)) as first, socket.create_server(("127.0.0.1", 0)) as second:
        return first.getsockname()[1], second.getsockname()[1]


@contextlib.contextmanager
def slurm_cluster(largest_array):
    """Yields the environment in which Slurm's commands reach the cluster."""
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        folder.chmod(0o755)
        (folder / "munge.key").touch(0o600)
        (folder / "munge.key").write_bytes(os.urandom(128))
        (folder / "slurm.conf").write_text(CONFIG.format(
            host=socket.gethostname().split(".")[0], ports=free_ports(), user=getpass.getuser(),
            folder=folder, largest_array=largest_array))
        env = {"PATH": DAEMON_PATH, "SLURM_CONF": str(folder / "slurm.conf")}
        log = stack.enter_context((folder / "log").open("w"))
        daemons = []

        def start(*command):
            daemons.append(stack.enter_context(subprocess.Popen(command, env=env, stdout=log, stderr=log)))
            stack.callback(daemons[-1].terminate)

        def once(condition):
            if any(daemon.poll() is not None for daemon in daemons):
                raise AssertionError("a daemon has ended:\n" + (folder / "log").read_text())
            return condition

        start("munged", "--foreground", "--force", f"--key-file={folder}/munge.key",
              f"--socket={folder}/munge.socket", f"--pid-file={folder}/munge.pid",
              f"--seed-file={folder}/seed")
        wait_until(lambda: once((folder / "munge.socket").exists()), "munge")
        start("slurmctld", "-D")
        start("slurmd", "-D", "-N", "node")
        wait_until(lambda: once("idle\n" == subprocess.run(["sinfo", "-h", "-o", "%T"], env=env, text=True,
                                                           capture_output=True).stdout), "the node", 0.3)
        yield env
