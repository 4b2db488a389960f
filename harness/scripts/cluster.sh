#!/usr/bin/env bash
# cluster.sh submit BENCH CONFIG OUT SHARDS [SBATCH_FLAG...]
# Submits a Slurm job array with a task for each shard, and a job that merges them. Both jobs are
# this script again, and get every path as an argument, so that none is read as code. An empty OUT
# means results/NAME.
set -euo pipefail

submit() {
    local bench config=$2 out=$3 default_out array merge
    local -r shards=$4 flags=("${@:5}")
    if ! [[ $shards =~ ^[1-9][0-9]{0,3}$ ]] || ((shards > 1001)); then
        echo "SHARDS must be from 1 to 1001, Slurm's usual largest array, not '$shards'" >&2
        exit 2
    fi
    if ! command -v sbatch >/dev/null; then
        echo "sbatch is not installed; on Debian it is in the package slurm-client" >&2
        exit 3
    fi
    bench=$(realpath -- "$1")
    # This also downloads the graphs, since compute nodes often have no network.
    default_out=$("$bench" run --check -- "$config")
    [[ ! -f $config ]] || config=$(realpath --no-symlinks -- "$config")
    mkdir -p -- "${out:=$default_out}/logs"
    out=$(realpath -- "$out")

    # A task that is requeued starts from the top, and bench resumes its shard.
    array=$(sbatch --parsable --job-name=bench --chdir="$out/logs" --output=shard-%a.log \
        --open-mode=append --requeue "${flags[@]}" --array="0-$((shards - 1))" \
        "$0" shard "$bench" "$config" "$out" "$shards")
    # afterany, so that the merge runs and names the shards that failed.
    merge=$(sbatch --parsable --job-name=bench-merge --chdir="$out/logs" --output=merge.log \
        "${flags[@]}" --dependency="afterany:${array%%;*}" "$0" merge "$bench" "$out" "$shards")
    echo "Submitted array ${array%%;*} and merge job ${merge%%;*}. The results will be in $out"
}

shard() {
    local -r index=$SLURM_ARRAY_TASK_ID
    exec "$1" run --jobs "${SLURM_CPUS_PER_TASK:-1}" --shard "$index/$4" \
        --out "$3/shard-$index-of-$4" -- "$2"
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
