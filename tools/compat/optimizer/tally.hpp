#pragma once

#include "optimizer/support/tally.hpp"
