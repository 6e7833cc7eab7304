#pragma once

#include "optimizer/objective/own_mode.hpp"
