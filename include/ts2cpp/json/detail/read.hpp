// Every typed reader.
#pragma once

#include "read_collection.hpp"
#include "read_scalar.hpp"
#include "read_struct.hpp"
#include "read_tuple.hpp"
#include "read_value.hpp"
#include "read_variant.hpp"
#include "read_wrapper.hpp"
