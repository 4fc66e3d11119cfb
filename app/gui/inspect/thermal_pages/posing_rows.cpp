#include "gui/inspect/thermal_pages/posing_rows.hpp"

#include "gui/inspect/thermal_pages/calibrating.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/inspection_jobs/pictures.hpp"
#include "thermarover/project/surveys.hpp"

#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {

PosingRows::PosingRows(Form& form, ScanView& view)
    : QObject(&form), form_(form), view_(view), session_(view.session()) {
    note_ = form.addNote();
    note_->setAccessibleName(tr("State of placing"));
    pairing_ =
        form.addSwitch(tr("Pick point pairs"), tr("Show the image beside the scan, to click matching points in both"),
                       [this](bool) { beginPairing(); });
    angle_ =
        form.addNumber(tr("Head angle"),
                       tr("Enter how far the scanner's head was turned, anticlockwise, when its camera took the image"),
                       {-360, 360, 36, 1, "°"}, [](double) {});
    place_ = form.addButton(tr("Place image"), tr("Compute the pose of the camera that took the image"),
                            [this] { place(); });
    form.addButtonBeside(
        tr("Calibrate…"),
        tr("Find a camera's lens parameters, and its pose on a scanner, from images of a calibration board"),
        [this] { calibrateInteractively(session_, form_.window()); });
    fuse_ = form.addPrimaryButton(tr("Project images"),
                                  tr("Give the scan the temperatures and colours of all images that are placed in it"),
                                  [this] { fuse(); });
}

void PosingRows::showShot(const Shot& shot) {
    std::string scan;
    if (view_.scan() != nullptr && !view_.scan()->handHeld) {
        scan = view_.scan()->id;
    }
    if (std::exchange(shot_, shot).image != shot.image || scan_ != scan) {
        scan_ = scan;
        pixels_.clear();
        points_.clear();
        wasPixel_.clear();
    }
    showRows();
}

bool PosingRows::isPairing() const {
    return pairing_->isChecked() && shot_.image && view_.scan() != nullptr && !view_.scan()->handHeld;
}

bool PosingRows::showsScan() const {
    return isPairing() || (view_.scan() != nullptr && !view_.scan()->handHeld && shot_.scan == view_.scan()->id);
}

bool PosingRows::takePixel(const Pixel& pixel) {
    if (isPairing()) {
        pixels_.push_back(pixel);
        wasPixel_.push_back(true);
        showRows();
        Q_EMIT changed();
    }
    return isPairing();
}

bool PosingRows::takePoint(const Point3& position) {
    if (isPairing()) {
        points_.push_back(view_.scan()->T_map_scan.inverse() * position);
        wasPixel_.push_back(false);
        showRows();
    }
    return isPairing();
}

void PosingRows::forget(bool all) {
    while (!wasPixel_.empty()) {
        if (wasPixel_.back()) {
            pixels_.pop_back();
        } else {
            points_.pop_back();
        }
        wasPixel_.pop_back();
        if (!all) {
            break;
        }
    }
    showRows();
    Q_EMIT changed();
}

/// An image that has been placed starts from its pairs, so that one of them can be corrected.
void PosingRows::beginPairing() {
    forget(true);
    if (isPairing() && shot_.scan == scan_) {
        for (const auto& [point, pixel] : std::vector(shot_.pairs)) {
            points_.push_back(point);
            wasPixel_.push_back(false);
            takePixel(pixelAt(pixel));
        }
    }
}

void PosingRows::moveMark(int index, const Pixel& pixel) {
    pixels_.at(index) = pixel;
    Q_EMIT changed();
}

void PosingRows::removeMark(int index) {
    pixels_.erase(pixels_.begin() + index);
    wasPixel_.erase(std::ranges::find(wasPixel_, true));
    if (index < std::ssize(points_)) {
        points_.erase(points_.begin() + index);
        wasPixel_.erase(std::ranges::find(wasPixel_, false));
    }
    showRows();
    Q_EMIT changed();
}

std::vector<std::pair<ImageShape, QString>> PosingRows::marks() const {
    std::vector<std::pair<ImageShape, QString>> all(pixels_.size());
    for (std::size_t pair = 0; pair < all.size(); ++pair) {
        all[pair] = {{ImageShape::Kind::Spot, pixels_[pair], pixels_[pair]}, formatCount(pair + 1)};
    }
    return all;
}

std::vector<Annotation> PosingRows::annotations() const {
    const Pose3& T_map_scan = view_.scan()->T_map_scan;
    std::vector<Annotation> all(points_.size());
    for (std::size_t pair = 0; pair < all.size(); ++pair) {
        all[pair] = {{T_map_scan * points_[pair]}, formatCount(pair + 1)};
    }
    if (!isPairing() && showsScan() && shot_.T_scan_camera) {
        const Pose3 pose = T_map_scan * *shot_.T_scan_camera;
        const auto corner = [&](int right, int below) {
            return pose * shot_.camera.rayOf(
                              {right * (shot_.image.facts.width - 1.0), below * (shot_.image.facts.height - 1.0)});
        };
        const Point3 eye = pose.translation;
        all.push_back({{corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1), corner(0, 0), eye, corner(1, 0), eye,
                        corner(1, 1), eye, corner(0, 1), eye},
                       tr("Camera"),
                       false,
                       false});
    }
    return all;
}

void PosingRows::showRows() {
    const Project& project = session_.project();
    const Scan* scan = project.findScan(scan_);
    const bool possible = scan != nullptr && shot_.image;
    // Without a known lens, its focal length must be found from the pairs too.
    constexpr std::size_t pairsForKnownLens = 4;
    constexpr std::size_t pairsForUnknownLens = 5;
    bool mounted = false;
    std::size_t needed = pairsForUnknownLens;
    if (possible) {
        const Calibration* calibration = project.findCalibration(shot_.image.facts.width, shot_.image.facts.height);
        mounted = calibration != nullptr && calibration->T_scanner_camera && !isPairing();
        if (cameraOf(project, shot_).isKnown()) {
            needed = pairsForKnownLens;
        }
    }
    std::size_t placed = 0;
    if (scan != nullptr) {
        placed = shotsOf(project, *scan).size();
    }
    form_.setRowVisible(pairing_, possible);
    form_.setRowVisible(angle_, mounted);
    place_->setEnabled(mounted || (isPairing() && points_.size() >= needed && points_.size() == pixels_.size()));
    fuse_->setEnabled(placed > 0);
    form_.setRowVisible(fuse_, scan != nullptr);
    if (scan == nullptr) {
        note_->setText(tr("With a scan of the same room, the images can be projected onto it."));
    } else if (isPairing()) {
        note_->setText(tr("Click %1 or more matching corners in the image and in the scan, in the same order and far "
                          "apart. Drag a mark to correct it, or select it and press Delete. Picked: %2 in the image, "
                          "%3 in the scan.")
                           .arg(needed)
                           .arg(pixels_.size())
                           .arg(points_.size()));
    } else {
        note_->setText(tr("Images placed in %1: %2.").arg(toQt(scan->name), formatCount(placed)));
    }
}

void PosingRows::place() {
    std::vector<std::pair<Point3, Point2>> pairs(points_.size());
    for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
        pairs[pair] = {points_[pair], {1.0 * pixels_[pair][0], 1.0 * pixels_[pair][1]}};
    }
    double reprojectionError = 0;
    const auto pose = [&](Project& project) {
        if (isPairing()) {
            reprojectionError = poseShot(project, shot_.image.id, scan_, pairs);
        } else {
            mountShot(project, shot_.image.id, scan_, angle_->value());
        }
    };
    if (session_.edit(tr("Place image"), pose) && isPairing()) {
        pairing_->setChecked(false);
        forget(true);
        note_->setText(tr("The image is placed. Reprojection error: %1 px.").arg(formatNumber(reprojectionError, 1)));
        session_.warn(doubtsAboutPose(session_.project(), shot_));
    }
}

void PosingRows::fuse() {
    const auto change = [scan = scan_](Project& project, const Progress& progress) {
        Warnings warnings;
        fuseScan(project, scan, warnings, progress);
        return warnings;
    };
    session_.editInBackground(tr("Project images"), change, [this] {
        if (view_.scan() == nullptr) {
            return;
        }
        if (const ScalarField* field = view_.scan()->cloud->findField(temperatureField)) {
            const double share =
                static_cast<double>(statisticsOf(field->values).count) / static_cast<double>(field->values.size());
            note_->setText(tr("%1% of the points have a temperature.").arg(formatNumber(100 * share, 0)));
        }
    });
}

} // namespace thermarover::gui
