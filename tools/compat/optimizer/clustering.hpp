#pragma once

#include "optimizer/paper/clustering.hpp"
