#pragma once

#include "optimizer/joint/polish.hpp"
