thermarover_add_module(core PUBLIC fmt::fmt nlohmann_json::nlohmann_json
                       PRIVATE pugixml::pugixml uchardet::uchardet utf8proc::utf8proc zip::zip)
target_compile_definitions(thermarover_core PRIVATE
  THERMAROVER_VERSION="${PROJECT_VERSION}"
  THERMAROVER_PLUGIN_DIR="${THERMAROVER_PLUGIN_DIR}"
  THERMAROVER_RESOURCE_DIR="${THERMAROVER_RESOURCE_DIR}")
