#pragma once

#include "thermarover/thermal/camera.hpp"
#include "thermarover/thermal/conditions.hpp"
#include "thermarover/thermal/radiometry.hpp"

namespace thermarover::test {

/// What a scanner with a thermal camera on it would record in one room of the sample building.
struct ScannerSurvey {
    struct Station {
        Pose3 T_map_scanner;
        PointCloud scan;                                   ///< With colours and reflectance, but no temperatures.
        std::vector<std::pair<CameraImage, Pose3>> images; ///< Each with T_scanner_camera.
    };

    struct Fault {
        std::string title;
        std::string note;
        bool expected = false; ///< It is no fault, although it stands out.
        Box3 box;
        double kelvin = 0;
    };

    std::string floor;
    SurveyConditions conditions;
    Camera camera;
    std::vector<Station> stations;
    std::vector<Fault> faults;
};

ScannerSurvey simulateScannerSurvey(bool yearEarlier);

} // namespace thermarover::test
