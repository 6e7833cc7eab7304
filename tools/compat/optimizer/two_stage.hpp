#pragma once

#include "optimizer/paper/two_stage.hpp"
