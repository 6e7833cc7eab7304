#pragma once

#include "optimizer/support/stages.hpp"
