# Bash completion for fishbone.
_fishbone() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} command=${COMP_WORDS[1]}
  local options="--out --set --jobs --trace --quiet --help --version"
  case $command in
    simulate) options+=" --slotting" ;;
    study) options+=" --shard --slurm --slurm-tasks --sbatch" ;;
  esac

  local wanted=(-f)
  if ((COMP_CWORD == 1)); then
    wanted=(-W "run optimize simulate check init study report --help --version")
  elif [[ $previous =~ ^--(set|jobs|shard|slurm-tasks|sbatch)$ ]]; then
    wanted=(-W "")
  elif [[ $word == -* ]]; then
    wanted=(-W "$options")
  elif [[ $previous == --out || $command == report ]]; then
    wanted=(-d)
  elif [[ $previous != --slotting && $command != init ]]; then
    wanted=(-o plusdirs -f -X '!*.y*ml')
  fi
  mapfile -t COMPREPLY < <(compgen "${wanted[@]}" -- "$word")
}
complete -o filenames -F _fishbone fishbone
