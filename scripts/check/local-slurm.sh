#!/bin/sh
# A Slurm of one node for tests. It listens on loopback only, and keeps everything in FOLDER.
# It has no authentication, and runs jobs as root: use it on a machine that you share with nobody.
# Needs root, and Debian's slurmctld, slurmd and slurm-client.
#
#   scripts/check/local-slurm.sh start FOLDER && export SLURM_CONF=FOLDER/slurm.conf
#   scripts/check/local-slurm.sh stop FOLDER
set -eu
PATH=$PATH:/usr/sbin

usage() {
  echo "usage: $0 start|stop FOLDER" >&2
  exit 2
}

[ $# -eq 2 ] || usage
folder=$(realpath -m -- "$2")
port=${LOCAL_SLURM_PORT:-16817}
export SLURM_CONF="$folder/slurm.conf"

# Whether the command succeeds within 30 seconds.
soon() {
  for _ in $(seq 150); do
    if "$@"; then return 0; fi
    sleep 0.2
  done
  return 1
}

# The process id of a daemon, if it runs and is this folder's.
daemon() {
  pid=$(cat "$folder/$1.pid" 2>/dev/null) && grep -qsF -- "$SLURM_CONF" "/proc/$pid/cmdline" && echo "$pid"
}

ended() { ! daemon "$1" >/dev/null; }
idle() { [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; }
drained() { [ -z "$(squeue --noheader 2>/dev/null)" ]; }

stop() {
  if ! ended slurmctld; then
    scancel --user=root || true
    soon drained || true
  fi
  for name in slurmd slurmctld; do
    if pid=$(daemon $name); then
      kill "$pid"
      soon ended $name || kill -9 "$pid"
    fi
  done
}

start() {
  case $folder in *[!A-Za-z0-9_./-]*) echo "slurm.conf cannot name $folder" >&2 && exit 2 ;; esac
  [ "$(id -u)" -eq 0 ] || { echo "$0 needs root" >&2 && exit 2; }
  ended slurmctld || { echo "a Slurm is running in $folder already" >&2 && exit 2; }
  mkdir -p "$folder/state" "$folder/spool"
  chmod 700 "$folder"
  cat >"$SLURM_CONF" <<END
ClusterName=local
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthType=auth/none
CredType=cred/none
SlurmUser=root
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MaxArraySize=${LOCAL_SLURM_ARRAY_SIZE:-4}
KillWait=15
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
SlurmctldLogFile=$folder/slurmctld.log
SlurmdLogFile=$folder/slurmd.log
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=local Nodes=localhost Default=YES State=UP
END
  # With NoInAddrAny the daemons listen on the address of the machine's name, which need not be loopback.
  # So they run under the name localhost.
  if unshare --uts sh -c 'hostname localhost && slurmctld -c -f "$0" && slurmd -c -N localhost -f "$0"' "$SLURM_CONF" &&
    soon idle; then
    echo "SLURM_CONF=$SLURM_CONF"
  else
    stop
    echo "Slurm did not start: see the logs in $folder" >&2
    exit 1
  fi
}

case $1 in
  start) start ;;
  stop) stop ;;
  *) usage ;;
esac
