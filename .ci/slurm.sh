#!/usr/bin/env bash
# slurm.sh COMMAND...: runs the command with a one-node Slurm on loopback, and stops that again.
# The tests of `make cluster` run where TEST_SLURM is set, so they never use a real cluster.
set -euo pipefail
PATH=$PATH:/usr/sbin

state=$(mktemp -d)
chmod 755 "$state"
daemons=()
stop() {
    if ((${#daemons[@]} > 0)); then
        kill "${daemons[@]}" 2>/dev/null || true
        wait
    fi
    rm -rf "$state"
}
trap stop EXIT

wait_for() { # WHAT COMMAND...
    for _ in {1..300}; do
        "${@:2}" && return
        sleep 0.1
    done
    echo "$1 did not start" >&2
    tail -n 20 "$state"/*.log >&2
    exit 1
}

node_is_idle() {
    [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]
}

(umask 077 && head -c 128 /dev/urandom >"$state/munge.key")
munged --foreground --force --key-file="$state/munge.key" --socket="$state/munge.socket" \
    --pid-file="$state/munge.pid" --seed-file="$state/munge.seed" 2>"$state/munge.log" &
daemons+=($!)
wait_for munged test -S "$state/munge.socket"

export SLURM_CONF=$state/slurm.conf TEST_SLURM=1
port=$((20000 + RANDOM % 10000))
mkdir "$state/controller" "$state/node"
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$state/munge.socket
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/controller.pid
SlurmdPidFile=$state/node.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=localhost Default=YES State=UP
CONF
# With cgroup v2, slurmd asks systemd for a scope at its start, and a container has no systemd. The
# v1 plug-in touches nothing until it is used, and nothing above uses it.
echo CgroupPlugin=cgroup/v1 >"$state/cgroup.conf"
slurmctld -D >"$state/controller.log" 2>&1 &
daemons+=($!)
slurmd -D -N localhost >"$state/node.log" 2>&1 &
daemons+=($!)
wait_for Slurm node_is_idle

"$@"
