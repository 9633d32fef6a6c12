#!/usr/bin/env bash
#SBATCH --job-name=coprime
#SBATCH --cpus-per-task=1
#SBATCH --mem=128M
#SBATCH --requeue
#SBATCH --open-mode=append
#
# Runs one shard of a coprime command, or totals them all. See cluster.md.
#
#   shards.sh run [--offset K] FOLDER M ARGUMENTS...
#       shard K + I of M, where I is Slurm's array task, or else $SHARD
#   shards.sh total FOLDER
#       the sum of the counts, or the lists end to end
#
# COPRIME names the program if it is not on the path.
set -euo pipefail

# Slurm's default MaxArraySize allows the indices 0 to 1000, so a long job goes in arrays of this size.
array_size=1000
usage="usage: shards.sh run [--offset K] FOLDER M ARGUMENTS... or shards.sh total FOLDER"
digits='^(0|[1-9][0-9]{0,17})$'

fail() {
    echo "error: $*" >&2
    exit 2
}

# The first shard to finish records the job, so that shards of different jobs are never mixed. A link
# is made in one step, even on a network file system.
claim() {
    ln -s -- "$2" "$1/job" 2>/dev/null || true
    [[ $(readlink -- "$1/job") == "$2" ]] ||
        fail "$1 holds the job \`$(readlink -- "$1/job")\`; use another folder, or remove it"
}

run() {
    local offset=0
    if [[ ${1:-} == --offset && $# -gt 1 ]]; then
        offset=$2
        shift 2
    fi
    (($# >= 4)) || fail "$usage"
    # sbatch exports the whole environment, so a SHARD left in it would be the same for every task.
    local folder=$1 shards=$2 shard=${SLURM_ARRAY_TASK_ID:-${SHARD:-}}
    shift 2
    [[ ${SHARD:-$shard} == "$shard" ]] ||
        echo "warning: SHARD=$SHARD is ignored in array task $shard; --offset shifts the tasks" >&2
    [[ $shard =~ $digits ]] || fail "set SHARD to a number, or submit with sbatch --array"
    [[ $offset =~ $digits ]] || fail "the offset must be in plain digits, not $offset"
    shard=$((shard + offset))
    [[ $shards =~ ^[1-9][0-9]*$ ]] || fail "the number of shards must be in plain digits, not $shards"
    [[ $1 == count || $1 == list ]] || fail "the command must start with count or list, not $1"
    mkdir -p -- "$folder"
    [[ ! -L $folder/job ]] || claim "$folder" "$shards $*"
    if [[ ! -e $folder/shard-$shard ]]; then
        local draft=$folder/.shard-$shard.$HOSTNAME-$$
        "${COPRIME:-coprime}" "$@" --shard "$shard/$shards" \
            --threads "${SLURM_CPUS_PER_TASK:-1}" -o "$draft"
        claim "$folder" "$shards $*"
        mv -- "$draft" "$folder/shard-$shard"
    fi
    # What killed attempts at this shard left behind.
    rm -f -- "$folder/.shard-$shard."* "$folder/..shard-$shard."*
}

# Names missing shards as --array takes them. Past its limit that takes a line for each offset.
as_arrays() {
    local shard last=${*: -1} offset=0 comma=
    for shard; do
        if ((last > array_size)) && [[ -z $comma || $((shard - offset)) -ge $array_size ]]; then
            offset=$((shard / array_size * array_size))
            comma=
            printf '\n  with --offset %d: ' "$offset"
        fi
        printf '%s%d' "$comma" $((shard - offset))
        comma=,
    done
}

total() {
    local folder=$1 job shards command shard missing=() sum=0 count
    job=$(readlink -- "$folder/job") || fail "$folder holds no finished shard"
    read -r shards command _ <<<"$job"
    for ((shard = 0; shard < shards; shard++)); do
        [[ -f $folder/shard-$shard ]] || missing+=("$shard")
    done
    ((${#missing[@]} == 0)) ||
        fail "${#missing[@]} of $shards shards are missing: $(as_arrays "${missing[@]}")"

    for ((shard = 0; shard < shards; shard++)); do
        if [[ $command == count ]]; then
            count=$(<"$folder/shard-$shard")
            [[ $count =~ $digits ]] || fail "shard $shard is not a count below 10^18"
            sum=$((sum + count))
            ((sum >= 0)) || fail "the total is too large for the shell"
        elif [[ $shard -gt 0 && $job =~ --format[\ =]csv ]]; then
            tail -n +2 -- "$folder/shard-$shard"
        else
            cat -- "$folder/shard-$shard"
        fi
    done
    [[ $command == list ]] || echo "$sum"
}

case "${1:-} $#" in
"run "*) run "${@:2}" ;;
"total 2") total "$2" ;;
*) fail "$usage" ;;
esac
