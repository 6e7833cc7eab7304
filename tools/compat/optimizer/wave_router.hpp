#pragma once

#include "optimizer/objective/wave_router.hpp"
