namespace fishbone {

using Relief = WhatIf;
using ReliefTrial = WhatIfResult;

/// Returns whether name_bottleneck() goes by the first of `trials`.
inline bool do_trials_decide(std::span<const WhatIfResult> trials, const Bottleneck& by_rules, double rate) {
  return name_bottleneck(trials, by_rules, rate).what_if.has_value();
}

}  // namespace fishbone
