namespace fishbone {

using Relief = WhatIf;
using ReliefTrial = WhatIfResult;

}  // namespace fishbone
