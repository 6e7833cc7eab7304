#include "sim/control/site_view.hpp"

#include <stdexcept>

namespace fishbone {

const SiteView& SitePolicy::site() const {
  if (site_ == nullptr) throw std::logic_error("a policy asked for its site before a run had attached one");
  return *site_;
}

}  // namespace fishbone
