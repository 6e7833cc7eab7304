#include "tools/experiment/workers/stage.hpp"

#include "tools/experiment/errors.hpp"

namespace fishbone {

Progress begin_stage(const CallOptions& options, const std::string& name) {
  Progress progress = [&options, name](double share) {
    if (options.on_progress) options.on_progress(name, share);
    if (options.stop.stop_requested()) throw Cancelled();
  };
  progress(0);
  return progress;
}

}  // namespace fishbone
