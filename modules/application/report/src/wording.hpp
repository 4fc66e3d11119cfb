#pragma once

#include "thermarover/painting/floor_painting.hpp"
#include "thermarover/project/floor_names.hpp"

#include <QCoreApplication>
#include <QLocale>

/// What the reports share.
namespace thermarover::report {

struct Report {
    Q_DECLARE_TR_FUNCTIONS(Report)
};

inline QString text(const std::string& words) {
    return QString::fromStdString(words);
}

inline QString decimal(double value, int decimals) {
    return QLocale().toString(value, 'f', decimals);
}

inline QString metres(double value, int decimals = 1) {
    return decimal(value, decimals) + QStringLiteral("\u00A0m");
}

inline QString floorName(const Project& project, const std::string& id) {
    return text(nameOfFloor(project, id));
}

inline QString titleOf(const Project& project, const QString& subject) {
    if (project.name.empty()) {
        return subject;
    }
    return text(project.name) + ": " + subject;
}

/// All layers of a floor, with `overlay` between the lanes and the names.
inline void paintFloor(Canvas& canvas, const FloorScene& scene, const PlanLayers& layers, int onlyTour = -1,
                       const std::function<void()>& overlay = {}) {
    PlanPicture picture;
    paintGround(canvas, scene, layers, picture);
    paintNetwork(canvas, scene, layers, onlyTour);
    if (overlay) {
        overlay();
    }
    paintNames(canvas, scene, layers);
}

} // namespace thermarover::report
