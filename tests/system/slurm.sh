#!/usr/bin/env bash
# slurm.sh PARITAS: runs batches on a real Slurm cluster of one node. It needs root.
# The cluster has only a loopback network, and its processes end with this script.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=tests/system/checks.sh
source "$here/checks.sh"
paritas=$(realpath "$1")

if (($$ != 1)); then
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  timeout --signal=KILL 300 unshare --net --uts --pid --mount-proc --fork --kill-child \
    env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin bash "$here/slurm.sh" "$paritas" "$work"
  exit
fi
work=$2
cd "$work"
trap '(($? == 0)) || tail -n 15 "$work"/*.log "$work"/*/*.slurm/*.log >&2' EXIT

# eventually WHAT COMMAND...
eventually() {
  local deadline=$((SECONDS + 90))
  until "${@:2}" >/dev/null 2>&1; do
    ((SECONDS < deadline)) || fail "waited in vain for $1"
    sleep 0.2
  done
}

start_cluster() {
  hostname localhost
  ip link set lo up
  ip address add 127.0.0.2/8 dev lo # name lookup gives nothing while 127.0.0.1 is the only address
  mkdir state spool
  mungekey --create --keyfile="$work/munge.key"
  munged --foreground --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
    --pid-file="$work/munge.pid" --seed-file="$work/munge.seed" >munge.log 2>&1 &
  export SLURM_CONF=$work/slurm.conf
  cat >"$SLURM_CONF" <<TEXT
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=4
NodeName=localhost NodeAddr=127.0.0.1 CPUs=16 RealMemory=16000
PartitionName=usual Nodes=localhost Default=YES
PartitionName=chosen Nodes=localhost
TEXT
  eventually munged test -S munge.socket
  slurmctld -D >slurmctld.log 2>&1 &
  eventually slurmctld scontrol ping
  slurmd -D >slurmd.log 2>&1 &
  eventually "the node" node_is_idle
}

node_is_idle() { [[ $(sinfo --noheader --partition=usual --format=%T) == idle ]]; }
queue() { squeue --noheader --array "$@"; }
queue_is_empty() { [[ -z $(queue) ]]; }
members() { python3 -c 'import json, sys; line = json.load(sys.stdin); print(*(line[name] for name in sys.argv[1:]))' "$@"; }

# What must not depend on where a batch ran.
essence() {
  python3 -c 'import json, sys
names = "instance tool status verdict winners_sha256 sha256 options timeout memory witness".split()
print(*sorted(json.dumps([json.loads(line).get(name) for name in names]) for line in sys.stdin), sep="\n")' <"$1"
}

start_cluster
mkdir -p "it's 100% here/suite"
cd "it's 100% here"
# shellcheck disable=SC2016
names=('a b' "it's" '"q"' '$(touch pwned)' '`touch pwned`' $'new\nline' '=1+1' '-o')
for seed in "${!names[@]}"; do "$paritas" generate random 50 6 1 3 --seed "$seed" -o "suite/${names[seed]}.pg"; done
cp "$here/../../datasets/specifications/arbiter.tlsf" suite/
echo 'parity 1; 0 0 0 7;' >suite/bad.pg

common=(suite --timeout 60 --memory 256M --keep kept --json)
batch() { "$paritas" batch -o cluster.jsonl "${common[@]}" --slurm --partition chosen --account physics "$@" -- --verify; }

export SBATCH_PARTITION=usual SBATCH_TIMELIMIT=1 SBATCH_MEM_PER_CPU=1
same "the first submission" "10 10" "$(batch --sbatch='--hold --comment="two words"' | members submitted queued)"
same "our limits, against the environment" "4:00 537M" "$(queue --format='%l %m' | sort -u)"
unset SBATCH_PARTITION SBATCH_TIMELIMIT SBATCH_MEM_PER_CPU
same "arrays within MaxArraySize" 3 "$(queue --format=%F | sort -u | wc -l)"
same "the options for sbatch" "chosen physics two words" "$(queue --format='%P %a %k' | sort -u)"
same "submitting what is queued" "0 10" "$(batch | members submitted queued)"
mapfile -t arrays < <(queue --format=%F | sort -un)
scancel "${arrays[0]}_[1-2]" "${arrays[2]}"
scontrol release "${arrays[0]}_0,${arrays[0]}_3"
eventually "two tasks" bash -c "[[ -z \$(squeue --noheader --jobs=${arrays[0]}) ]]"
same "a report before the merge" 2 "$("$paritas" report cluster.jsonl --json | members instances)"
same "resuming after a cancel" "2 4 8" "$(batch --per-task 2 | members added submitted queued)"
scontrol release "${arrays[1]}"
same "waiting" "0 9 1 0" "$(batch --wait | members submitted ok error queued)"
same "a finished batch" "0 0" "$(batch | members added submitted)"
[[ ! -e cluster.jsonl.slurm ]] || fail "the shards were not cleared away"
"$paritas" verify "suite/it's.pg" "kept/paritas-"*"/suite/it's.pg.sol" >/dev/null || fail "a kept witness"
"$paritas" batch -o local.jsonl "${common[@]}" -- --verify >/dev/null
same "the records, beside a local run" "$(essence local.jsonl)" "$(essence cluster.jsonl)"
[[ -z $(find "$work" -name pwned) ]] || fail "a file name was run as a command"
passed "submitted, cancelled in part, resumed and merged"

# A task that is cancelled in the middle keeps what it has finished, and leaves no record of the run that was cut off.
slow() {
  "$paritas" batch suite/bad.pg suite/arbiter.tlsf -o slow.jsonl --slurm --per-task 2 --json "$@" \
    --tool 'slow=if grep -q INFO {} && mkdir begun; then sleep 4321; fi; echo TRUE'
}
slow >/dev/null
eventually "the slow run" test -d begun
scancel --user=root
eventually "the cancel" queue_is_empty
! grep -qxz 4321 /proc/[0-9]*/cmdline 2>/dev/null || fail "a run outlived its task"
same "resuming a task that was cut off" "1 2" "$(slow --wait | members submitted ok)"
same "its records" 2 "$(wc -l <slow.jsonl)"

status=0
"$paritas" batch suite -o refused.jsonl --slurm --partition missing 2>refused.txt || status=$?
same "the status when sbatch refuses" 2 "$status"
grep -qi 'invalid partition' refused.txt || fail "sbatch's message was lost"
passed "cancelled while running, and refused"
