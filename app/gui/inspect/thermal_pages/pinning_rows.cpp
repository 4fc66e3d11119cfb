#include "gui/inspect/thermal_pages/pinning_rows.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/painting/floor_painting.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>

namespace thermarover::gui {

PinningRows::PinningRows(Form& form, Session& session)
    : QObject(&form), form_(form), session_(session), map_(new MapView([this](Canvas& canvas) { paintMap(canvas); })) {
    map_->setAccessibleName(tr("Plan of the pictures"));
    map_->setMinimumSize(220, 160);
    map_->setTool(this);
    note_ = form.addNote();
    note_->setAccessibleName(tr("State of the pin"));
    floors_ = form.addChoice(tr("Floor"), tr("Choose the floor that the picture was taken on"), {}, [this](int index) {
        floor_ = session_.project().floors.at(index).id;
        map_->fit(boundsOf(session_.project(), *floor()));
    });
    details_ = form.beginFolded(tr("Pin and corners"));
    addPinRows();
    laying_ = form.addSwitch(tr("Lay it by corners"),
                             tr("Click two or more corners in the picture, and the same on the plan"), [this](bool) {
                                 showRows();
                                 Q_EMIT changed();
                             });
    cornerHeight_ = form.addNumber(tr("Corner's height"), tr("Enter how high the next corner is: 0 on the floor"),
                                   {0, 300, 0.1, 2, tr("m")}, [](double) {});
    form.addButton(tr("Take it off the plan"), tr("Remove the picture's pin"), [this] {
        session_.edit(tr("Unpin picture"), [this](Project& project) { unpinShot(project, shot_.image.id); });
    });
    form.endFolded();
}

void PinningRows::addPinRows() {
    surveyName_ = form_.addText(
        tr("Survey"), tr("Pictures of one floor and date form a survey. Type a name to join or start another"),
        [this](const QString& name) {
            survey_ = name.trimmed().toStdString();
            if (pinOf(session_.project(), shot_)) {
                changePin([this](Pin& pin) { pin.survey = survey_; });
            }
        });
    const auto add = [this](const QString& label, const QString& tip, const NumberRange& range, double Pin::*member) {
        const auto set = [this, member](double value) { changePin([&](Pin& pin) { pin.*member = value; }); };
        numbers_.emplace_back(form_.addNumber(label, tip, range, set), member);
    };
    add(tr("Direction"), tr("Where the camera looked, anticlockwise from the plan's right"), {-180, 360, 5, 0, "°"},
        &Pin::heading);
    add(tr("Tilt"), tr("How far the camera looked upwards"), {-89, 89, 5, 0, "°"}, &Pin::tilt);
    add(tr("Camera height"), tr("How high the camera was above the floor"), {0, 300, 0.1, 2, tr("m")}, &Pin::height);
    add(tr("Field of view"), tr("The angle across the picture's longer side"), {1, 150, 1, 0, "°"}, &Pin::view);
}

void PinningRows::showShot(const Shot& shot, bool possible) {
    const Project& project = session_.project();
    const bool isAnother = shot.image != shot_.image;
    if (isAnother || shot.pairs != shot_.pairs) {
        pixels_.clear();
        corners_.clear();
        for (const auto& [corner, pixel] : shot.pairs) {
            corners_.push_back(corner);
            pixels_.push_back(pixelAt(pixel));
        }
    }
    shot_ = shot;
    const std::string shown = floor_;
    if (const auto pin = pinOf(project, shot); pin && isAnother) {
        floor_ = pin->floor;
    }
    if (floor() == nullptr && !project.floors.empty()) {
        floor_ = project.floors.front().id;
    }
    const Scan* scan = project.findScan(shot.scan);
    possible_ = possible && shot.image && shot.image.facts.isThermal && (scan == nullptr || scan->handHeld);
    map_->setVisible(possible_ && floor() != nullptr);
    if (floor() != nullptr && floor_ != shown) {
        map_->fit(boundsOf(project, *floor()));
    }
    showRows();
}

const Floor* PinningRows::floor() const {
    return session_.project().findFloor(floor_);
}

bool PinningRows::isLaying() const {
    return possible_ && laying_->isChecked() && pinOf(session_.project(), shot_);
}

std::vector<std::pair<ImageShape, QString>> PinningRows::marks() const {
    std::vector<std::pair<ImageShape, QString>> all;
    for (const Pixel& pixel : pixels_) {
        all.emplace_back(ImageShape{ImageShape::Kind::Spot, pixel, pixel}, formatCount(all.size() + 1));
    }
    return all;
}

void PinningRows::takePixel(const Pixel& pixel) {
    pixels_.push_back(pixel);
    lay();
}

void PinningRows::moveMark(int index, const Pixel& pixel) {
    pixels_.at(index) = pixel;
    lay();
}

void PinningRows::removeMark(int index) {
    pixels_.erase(pixels_.begin() + index);
    if (index < std::ssize(corners_)) {
        corners_.erase(corners_.begin() + index);
    }
    lay();
}

void PinningRows::lay() {
    if (pixels_.size() >= 2 && pixels_.size() == corners_.size()) {
        std::vector<std::pair<Point3, Point2>> pairs;
        for (std::size_t pair = 0; pair < pixels_.size(); ++pair) {
            pairs.emplace_back(corners_[pair], middleOf(pixels_[pair]));
        }
        Warnings doubts;
        session_.edit(tr("Lay picture on the walls"),
                      [&](Project& project) { doubts = layShot(project, shot_.image.id, pairs); });
        session_.warn(doubts);
    }
    showRows();
    Q_EMIT changed();
}

void PinningRows::click(const Pointer& pointer) {
    if (isLaying()) {
        corners_.push_back({pointer.position.x, pointer.position.y, cornerHeight_->value()});
        lay();
        return;
    }
    const Project& project = session_.project();
    for (const Shot& other : project.shots) {
        const auto pin = pinOf(project, other);
        if (pin && pin->floor == floor_ && other.image != shot_.image &&
            distance(pin->position, pointer.position) < pointer.reach) {
            session_.document().select({.shot = other.image.id});
            return;
        }
    }
    changePin([&](Pin& pin) {
        pin.floor = floor_;
        pin.position = pointer.position;
    });
}

bool PinningRows::beginDrag(const Pointer& start) {
    if (!isLaying()) {
        arrow_ = {start.position, start.position};
    }
    return !isLaying();
}

void PinningRows::drag(const Pointer& pointer) {
    arrow_.back() = pointer.position;
    map_->update();
}

void PinningRows::endDrag(const Pointer& pointer) {
    const Point2 from = std::exchange(arrow_, {}).front();
    changePin([&](Pin& pin) {
        pin.floor = floor_;
        pin.position = from;
        pin.heading = degrees(std::atan2(pointer.position.y - from.y, pointer.position.x - from.x));
    });
}

void PinningRows::changePin(const std::function<void(Pin&)>& change) {
    Pin pin = pinOf(session_.project(), shot_).value_or(Pin{.floor = floor_, .heading = 90, .survey = survey_});
    const double view = pin.view;
    change(pin);
    if (pin.view == view) {
        pin.view = 0; // The camera's lens stays as it is.
    }
    Warnings warnings;
    session_.edit(tr("Pin picture"), [&](Project& project) { warnings = pinShot(project, shot_.image.id, pin); });
    session_.warn(warnings);
    showRows();
}

void PinningRows::paintMap(Canvas& canvas) {
    if (floor() == nullptr) {
        return;
    }
    const Project& project = session_.project();
    const FloorScene scene(project, *floor());
    const PlanLayers layers{.lanes = false, .places = false};
    paintGround(canvas, scene, layers, picture_);
    for (const Shot& shot : project.shots) {
        if (const Scan* survey = handHeldSurveyOf(project, shot); survey != nullptr && survey->floor == floor_) {
            paintPin(canvas, shot, shot.image == shot_.image ? canvas.colours().selection : canvas.colours().faintText);
        }
    }
    if (const Scan* survey = handHeldSurveyOf(project, shot_)) {
        paintFindings(canvas, project, *survey, floor());
    }
    for (std::size_t index = 0; isLaying() && index < corners_.size(); ++index) {
        canvas.badge({corners_[index][0], corners_[index][1]}, formatCount(index + 1), canvas.colours().selection);
    }
    if (!arrow_.empty()) {
        canvas.line(arrow_, canvas.colours().selection, 2);
    }
    paintNames(canvas, scene, layers);
}

void PinningRows::showRows() {
    const Project& project = session_.project();
    const std::optional<Pin> pin = pinOf(project, shot_);
    floors_->clear();
    for (const Floor& each : project.floors) {
        floors_->addItem(toQt(each.name), toQt(each.id));
    }
    floors_->setCurrentIndex(floors_->findData(toQt(floor_)));
    form_.setRowVisible(floors_, possible_ && floors_->count() > 1);
    note_->setVisible(possible_);
    details_->setVisible(possible_ && pin);
    cornerHeight_->setEnabled(isLaying());
    map_->update();
    if (!pin) {
        note_->setText(floor() == nullptr ? tr("Open a floor plan to pin the picture on it.")
                                          : tr("On the plan, drag from where you stood towards what you saw."));
        return;
    }
    const QString survey = toQt(project.findScan(shot_.scan)->name);
    surveyName_->setText(survey);
    for (const auto& [field, member] : numbers_) {
        showValue(field, *pin.*member);
    }
    if (isLaying()) {
        note_->setText(tr("Click each corner in the picture and on the plan. Picked: %1 and %2. Delete removes one.")
                           .arg(pixels_.size())
                           .arg(corners_.size()));
    } else {
        note_->setText(shot_.pairs.empty() ? tr("Pinned in %1.").arg(survey)
                                           : tr("Laid on the walls in %1.").arg(survey));
    }
}

} // namespace thermarover::gui
