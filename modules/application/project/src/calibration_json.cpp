#include "thermarover/project/calibration_json.hpp"

#include "thermarover/cloud/pose_json.hpp"
#include "thermarover/thermal/thermal_json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {

Json toJson(const Calibration& calibration) {
    Json json = toJson(calibration.camera);
    json.update({{"width", calibration.width},
                 {"height", calibration.height},
                 {"rms", calibration.rms},
                 {"views", calibration.views}});
    if (calibration.T_scanner_camera) {
        json.update({{"T_scanner_camera", toJson(*calibration.T_scanner_camera)}, {"mount_rms", calibration.mountRms}});
    }
    return json;
}

Calibration calibrationFromJson(const JsonValue& json) {
    const auto count = [&](const char* key) { return static_cast<int>(json.numberOr(key, 0, 0, 1e6)); };
    Calibration calibration{.camera = cameraFromJson(json),
                            .width = count("width"),
                            .height = count("height"),
                            .rms = json.numberOr("rms", 0, 0),
                            .views = count("views"),
                            .mountRms = json.numberOr("mount_rms", 0, 0)};
    if (const auto mount = json.find("T_scanner_camera")) {
        calibration.T_scanner_camera = poseFromJson(*mount);
    }
    return calibration;
}

} // namespace thermarover
