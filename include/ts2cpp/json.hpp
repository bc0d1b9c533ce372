// The JSON runtime: typed parsing and writing, reflection, and json::value.
#pragma once

#include "json/cast.hpp"
#include "json/constrained.hpp"
#include "json/defaulted.hpp"
#include "json/detail/form/decimal.hpp"
#include "json/detail/parse/signatures.hpp"
#include "json/operators.hpp"
#include "json/parse.hpp"
#include "json/reflection.hpp"
#include "json/serialize.hpp"
#include "json/types.hpp"

// Documents beyond structs.
#include "json/convert.hpp"
#include "json/events.hpp"
#include "json/file.hpp"
#include "json/items.hpp"
#include "json/keys.hpp"
#include "json/lenient.hpp"
#include "json/match.hpp"
#include "json/memory_resource.hpp"
#include "json/patch.hpp"
#include "json/pointer.hpp"
#include "json/stream_parser.hpp"
#include "json/stream_serializer.hpp"
#include "json/update.hpp"
#include "json/wildcard.hpp"
