#pragma once

#include "optimizer/joint/joint.hpp"
