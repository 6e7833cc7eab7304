#pragma once

#include "optimizer/objective/waves.hpp"
