#pragma once

namespace fishbone {

class PolicyRegistry {
 public:
  static PolicyRegistry built_in();
};

}  // namespace fishbone
