"""A one-node Slurm on the loopback device of an empty network namespace. All its files are in one folder."""
import os
import socket
import subprocess
import time

CONFIGURATION = """
ClusterName=epl
SlurmctldHost={host}(127.0.0.2)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
KillWait=2
MailProg=/bin/true
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
NodeName={host} NodeAddr=127.0.0.2 CPUs=2
PartitionName=all Nodes=ALL Default=YES State=UP
"""


def until(condition, what, seconds=120):
    deadline = time.monotonic() + seconds
    while not (answer := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {seconds} s for {what}")
        time.sleep(0.1)
    return answer


def output_of(*command):
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout.strip()


def start(folder, add_cleanup):
    """The daemons take any client's word for who it is, so they must not be reachable from outside."""
    if "UP" in output_of("ip", "-brief", "link") or output_of("ip", "-brief", "address", "show", "up"):
        raise RuntimeError("this needs a new network namespace; run it with scripts/test-slurm")
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    subprocess.run(["ip", "address", "add", "127.0.0.2/8", "dev", "lo"], check=True)
    configuration = folder / "slurm.conf"
    configuration.write_text(CONFIGURATION.format(host=socket.gethostname().split(".")[0], folder=folder))
    os.environ["SLURM_CONF"] = str(configuration)
    for daemon in ("slurmctld", "slurmd"):
        with open(folder / f"{daemon}.log", "wb") as log:
            process = subprocess.Popen([f"/usr/sbin/{daemon}", "-D"], cwd=folder, stdout=log, stderr=log)
        add_cleanup(process.wait)
        add_cleanup(process.terminate)
    add_cleanup(end_jobs)
    try:
        until(lambda: output_of("sinfo", "--noheader", "--format=%t") == "idle", "the node", 40)
    except TimeoutError as error:
        raise RuntimeError("\n".join(log.read_text() for log in folder.glob("*.log"))) from error


def end_jobs():
    output_of("scancel", "--partition=all")
    until(lambda: not output_of("squeue", "--noheader"), "the jobs to end")
