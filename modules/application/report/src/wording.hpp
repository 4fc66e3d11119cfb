#pragma once

#include "thermarover/painting/floor_painting.hpp"
#include "thermarover/project/floor_names.hpp"

#include <QCoreApplication>
#include <QLocale>

/// What the reports share.
namespace thermarover::report {

/// While one exists, the texts of its thread's reports are the user's own, where there are any.
class OwnWording {
public:
    explicit OwnWording(const std::map<std::string, std::string>& texts) : texts_(texts) { current = this; }
    OwnWording(const OwnWording&) = delete;
    OwnWording& operator=(const OwnWording&) = delete;
    ~OwnWording() { current = nullptr; }

    static QString of(const QString& text) {
        if (current == nullptr || text.isEmpty()) {
            return text;
        }
        const std::string usual = text.toStdString();
        if (std::ranges::count(current->used_, usual) == 0) {
            current->used_.push_back(usual);
        }
        const auto own = current->texts_.find(usual);
        return own != current->texts_.end() ? QString::fromStdString(own->second) : text;
    }

    /// The texts that were asked for, in their order.
    const std::vector<std::string>& used() const { return used_; }

private:
    static inline thread_local OwnWording* current = nullptr; // NOLINT(*-avoid-non-const-global-variables)
    const std::map<std::string, std::string>& texts_;
    std::vector<std::string> used_;
};

struct Report {
    static QString tr(const char* text, const char* comment = nullptr, int count = -1) {
        return OwnWording::of(QCoreApplication::translate("Report", text, comment, count));
    }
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
