#pragma once

#include <string_view>

namespace fishbone {

/// web/page.html with its style and scripts, embedded at build time. The results go where it says @RESULTS@.
std::string_view page_template();

}  // namespace fishbone
