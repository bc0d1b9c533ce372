// The JSON runtime: typed parsing and writing, reflection, and json::value.
#pragma once

#include "json/cast.hpp"
#include "json/parse.hpp"
#include "json/reflection.hpp"
#include "json/serialize.hpp"
#include "json/types.hpp"
