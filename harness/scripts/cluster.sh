#!/usr/bin/env bash
# cluster.sh submit BENCH CONFIG OUT SHARDS [SBATCH_FLAG...]
# Submits a Slurm job array with a task for each shard, and a job that merges them. Both jobs are
# this script again, and get every path as an argument, so that none is read as code. An empty OUT
# means results/NAME.
set -euo pipefail

# For the harness and the graph, beside the memory limit of a run.
readonly SPARE_MB=256

# last_value LONG SHORT FLAG...: what sbatch takes an option to be, in any of its spellings.
last_value() {
    local flag previous='' value=''
    for flag in "${@:3}"; do
        case $previous in "$1" | "$2") value=$flag ;; esac
        case $flag in
        "$1="*) value=${flag#*=} ;;
        "$2"[0-9]*) value=${flag#"$2"} ;;
        esac
        previous=$flag
    done
    echo "$value"
}

# A size such as 5G. Nothing for 0, by which Slurm means all of a node's memory.
megabytes() {
    [[ ${1^^} =~ ^0*([1-9][0-9]*)([KMGT]?)B?$ ]] || return 0
    local -rA kilobytes=([K]=1 [M]=1024 [G]=$((1 << 20)) [T]=$((1 << 30)))
    echo $((BASH_REMATCH[1] * ${kilobytes[${BASH_REMATCH[2]:-M}]} / 1024))
}

# runs_at_a_time CPUS THREADS
runs_at_a_time() {
    echo $(($1 < $2 ? 1 : $1 / $2))
}

# task_cpus THREADS FLAG...: the CPUs that the user has asked for, or else those of one run.
task_cpus() {
    local cpus
    cpus=$(last_value --cpus-per-task -c "${@:2}")
    [[ $cpus =~ ^[1-9][0-9]*$ ]] || cpus=$1
    if ((cpus < $1)); then
        echo "warning: a solver takes $1 threads, but --cpus-per-task is $cpus" >&2
    fi
    echo "$cpus"
}

# memory_request LIMIT_MB CPUS RUNS FLAG...: prints the flag that lets every run reach its limit,
# unless the user has asked for memory. Slurm's --mem is for a whole task, with all its runs.
memory_request() {
    local -r needed=$(($1 + SPARE_MB)) cpus=$2 runs=$3
    local per_task per_cpu granted
    per_task=$(last_value --mem --mem "--mem=${SBATCH_MEM_PER_NODE:-}" "${@:4}")
    per_cpu=$(last_value --mem-per-cpu --mem-per-cpu "--mem-per-cpu=${SBATCH_MEM_PER_CPU:-}" "${@:4}")
    if [[ -z $per_task$per_cpu ]]; then
        echo "--mem-per-cpu=$(((runs * needed + cpus - 1) / cpus))M"
        return
    fi
    granted=$(megabytes "${per_task:-$per_cpu}")
    [[ -n $granted ]] || return 0
    [[ -n $per_task ]] || granted=$((granted * cpus))
    granted=$((granted / runs))
    if ((granted < needed)); then
        echo "warning: these flags give each of $runs runs at a time $granted MB, but memory_limit_mb" \
            "is $1, so Slurm may kill a task; ask for --mem=$((runs * needed))M or lower the limit" >&2
    fi
}

# without_array FLAG...: prints each flag but --array and its value, with a NUL after it.
without_array() {
    while (($# > 0)); do
        case $1 in
        --array | -a) shift ;;
        --array=* | -a[0-9]*) ;;
        *) printf '%s\0' "$1" ;;
        esac
        shift || true
    done
}

# task_range SHARDS FLAG...: a task for each shard, with the throttle of the user's own --array.
task_range() {
    local -r range=0-$(($1 - 1))
    local wanted
    wanted=$(last_value --array -a "--array=${SBATCH_ARRAY_INX:-$range}" "${@:2}")
    [[ ${wanted%%%*} == "$range" ]] || echo "warning: SHARDS is $1, so the array is $range" >&2
    echo "$range${wanted#"${wanted%%%*}"}"
}

submit() {
    local bench config=$2 out=$3 default_out limit threads cpus memory range array merge flags
    local -r shards=$4
    if ! [[ $shards =~ ^[1-9][0-9]{0,3}$ ]] || ((shards > 1001)); then
        echo "SHARDS must be from 1 to 1001, Slurm's usual largest array, not '$shards'" >&2
        exit 2
    fi
    if ! command -v sbatch >/dev/null; then
        echo "sbatch is not installed; on Debian it is in the package slurm-client" >&2
        exit 3
    fi
    range=$(task_range "$shards" "${@:5}")
    mapfile -d '' flags < <(without_array "${@:5}")
    unset SBATCH_ARRAY_INX
    bench=$(realpath -- "$1")
    # This also downloads the graphs, since compute nodes often have no network.
    default_out=$("$bench" run --check -- "$config")
    [[ ! -f $config ]] || config=$(realpath --no-symlinks -- "$config")
    mkdir -p -- "${out:=$default_out}/logs"
    out=$(realpath -- "$out")

    limit=$("$bench" run --print-memory -- "$config")
    threads=$("$bench" run --print-threads -- "$config")
    cpus=$(task_cpus "$threads" "${flags[@]}")
    memory=$(memory_request "$limit" "$cpus" "$(runs_at_a_time "$cpus" "$threads")" "${flags[@]}")

    # A task that is requeued starts from the top, and bench resumes its shard.
    local -r tasks=(--parsable --job-name=bench --chdir="$out/logs" --output=shard-%a.log
        --open-mode=append --requeue --cpus-per-task="$cpus" "${flags[@]}"
        --array="$range" "$0" shard "$bench" "$config" "$out" "$shards")
    if [[ -z $memory ]]; then
        array=$(sbatch "${tasks[@]}")
    elif ! array=$(sbatch "$memory" "${tasks[@]}"); then
        # A cluster that does not account for memory refuses any request for it.
        array=$(sbatch "${tasks[@]}")
        echo "warning: Slurm refused $memory, so the tasks have its default memory, while" \
            "memory_limit_mb lets each run use $limit MB" >&2
    fi
    # afterany, so that the merge runs and names the shards that failed.
    merge=$(sbatch --parsable --job-name=bench-merge --chdir="$out/logs" --output=merge.log \
        "${flags[@]}" --dependency="afterany:${array%%;*}" "$0" merge "$bench" "$out" "$shards")
    echo "Submitted array ${array%%;*} and merge job ${merge%%;*}. The results will be in $out"
}

shard() {
    local -r index=$SLURM_ARRAY_TASK_ID
    # A changed config can move an instance to another shard, which finds its runs in the last merge.
    local reuse=() threads
    [[ ! -f $3/meta.json ]] || reuse=(--reuse "$3")
    threads=$("$1" run --print-threads -- "$2")
    exec "$1" run --jobs "$(runs_at_a_time "${SLURM_CPUS_PER_TASK:-1}" "$threads")" \
        --shard "$index/$4" "${reuse[@]}" --out "$3/shard-$index-of-$4" -- "$2"
}

merge() {
    local folders=() index
    for ((index = 0; index < $3; index++)); do
        folders+=("$2/shard-$index-of-$3")
    done
    exec "$1" merge --out "$2" "${folders[@]}"
}

case ${1:-} in
submit) submit "${@:2}" ;;
shard) shard "${@:2}" ;;
merge) merge "${@:2}" ;;
*)
    echo "usage: cluster.sh submit BENCH CONFIG OUT SHARDS [SBATCH_FLAG...]" >&2
    exit 2
    ;;
esac
