#pragma once

#include "optimizer/joint/rack_block.hpp"
