#!/bin/sh
# Runs one shard of a sweep in each task of a Slurm job array, into OUT/part-1, OUT/part-2 and so on:
#   sbatch --array=1-N sweep-array.sbatch OUT SCENARIO [flags of simopt sweep]
#SBATCH --job-name=simopt-sweep
#SBATCH --cpus-per-task=1
#SBATCH --output=simopt-sweep-%A-%a.log
set -eu
out=$1
shift

# To run some shards again, as with --array=2,5, export SHARDS=N first.
shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
exec simopt sweep "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" --out "$out/part-$SLURM_ARRAY_TASK_ID"
