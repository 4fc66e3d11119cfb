#include "gui/inspect/scan_pages/clip_rows.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/spatial/upright.hpp"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QPushButton>
#include <QSlider>

namespace thermarover::gui {
namespace {

constexpr int clipSteps = 200;

/// One side of the clipping box.
struct ClipSide {
    ScanView& view;
    int axis = 0;
    bool upper = false;

    double& in(Box3& box) const { return upper ? box.max[axis] : box.min[axis]; }
    double of(Box3 box) const { return in(box); }

    /// Where it cuts all of the scans away, and where it begins to cut.
    std::pair<double, double> ends() const {
        ValueRange range{infinity, -infinity};
        const auto& [least, most] = view.extent();
        for (const Point3& corner : {least, most, {least[0], most[1], least[2]}, {most[0], least[1], most[2]}}) {
            const double place = (view.cut().unturn() * corner)[axis];
            range = {std::min(range.low, place), std::max(range.high, place + 1e-9)};
        }
        if (upper) {
            return {range.low, range.high};
        }
        return {range.high, range.low};
    }

    void moveTo(double place) const {
        Cut cut = view.cut();
        in(cut.box) = place;
        view.setCut(cut);
    }
};

/// Its steps count from the far side, so that the filled part of its groove is what it keeps. At the last it cuts
/// nothing.
QSlider* makeClipSlider(const ClipSide& side) {
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setRange(0, clipSteps);
    slider->setInvertedAppearance(!side.upper);
    QObject::connect(slider, &QSlider::valueChanged, &side.view, [side](int step) {
        if (step == clipSteps) {
            side.moveTo(side.of(wholeSpace));
        } else {
            const auto [far, near] = side.ends();
            side.moveTo(std::lerp(far, near, 1.0 * step / clipSteps));
        }
    });
    const auto follow = [=] {
        const QSignalBlocker quiet(slider);
        const auto [far, near] = side.ends();
        const double share = (side.of(side.view.cut().box) - far) / (near - far);
        slider->setValue(qRound(clipSteps * std::clamp(share, 0.0, 1.0)));
    };
    QObject::connect(&side.view, &ScanView::cutChanged, slider, follow);
    follow();
    return slider;
}

/// A side that cuts nothing shows where the scans end.
QDoubleSpinBox* makeClipNumber(const ClipSide& side) {
    constexpr double farthest = 1e8; // Metres, which holds survey coordinates.
    auto* number = new QDoubleSpinBox;
    number->setRange(-farthest, farthest);
    number->setSingleStep(0.05);
    number->setSuffix(" m");
    number->setKeyboardTracking(false);
    number->setButtonSymbols(QAbstractSpinBox::NoButtons);
    number->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QObject::connect(number, &QDoubleSpinBox::valueChanged, &side.view, [side](double place) { side.moveTo(place); });
    QObject::connect(&side.view, &ScanView::cutChanged, number, [=] {
        const double place = side.of(side.view.cut().box);
        showValue(number, std::isfinite(place) ? place : side.ends().second);
    });
    return number;
}

void addClipSides(Form& form, ScanView& view) {
    const QStringList axisNames{"x", "y", Form::tr("Height")};
    for (int axis = 0; axis < 3; ++axis) {
        auto* both = new QWidget;
        auto* grid = new QGridLayout(both);
        grid->setContentsMargins({});
        grid->setVerticalSpacing(2);
        for (const bool upper : {false, true}) {
            const QString label = (upper ? Form::tr("%1 up to") : Form::tr("%1 from")).arg(axisNames[axis]);
            QSlider* slider = makeClipSlider({view, axis, upper});
            slider->setAccessibleName(label);
            slider->setToolTip(label);
            QDoubleSpinBox* number = makeClipNumber({view, axis, upper});
            number->setAccessibleName(Form::tr("%1, in metres").arg(label));
            number->setToolTip(number->accessibleName());
            const int column = upper ? 1 : 0;
            grid->addWidget(slider, 0, column);
            grid->addWidget(number, 1, column);
            grid->setColumnStretch(column, 1);
        }
        form.addRow(axisNames[axis], Form::tr("Slide inwards to cut the view from either side"), both);
    }
}

void addClipTurn(Form& form, ScanView& view) {
    const auto turnTo = [&view](double angle) {
        Cut cut = view.cut();
        cut.turn = angle;
        for (int axis = 0; axis < 3; ++axis) {
            cut.pivot[axis] = (view.extent().min[axis] + view.extent().max[axis]) / 2;
        }
        view.setCut(cut);
    };
    QDoubleSpinBox* turn = form.addNumber(
        Form::tr("Turn"), Form::tr("Turn the box anticlockwise. The top, front and side views turn with it"),
        {-360, 360, 1, 1, "°"}, turnTo);
    QObject::connect(&view, &ScanView::cutChanged, turn, [turn, &view] { showValue(turn, view.cut().turn); });
    form.addButton(Form::tr("Along the walls"), Form::tr("Turn the box so that it runs along the scan's walls"),
                   [=, &view] { turnTo(wallTurnOf(*view.scan()->cloud, view.scan()->T_map_scan)); });
    QPushButton* reset = form.addButtonBeside(Form::tr("Reset clipping"), Form::tr("Show all points again"),
                                              [&view] { view.setCut({}); });
    QObject::connect(&view, &ScanView::cutChanged, reset, [reset, &view] { reset->setEnabled(view.cut() != Cut{}); });
}

/// From the least to the greatest value that the scan has.
ValueWindow wholeWindowOf(const PointCloud& cloud, const std::string& field) {
    constexpr double hundredths = 100; // As the rows show them.
    ValueRange range{0, 0};
    if (const ScalarField* values = cloud.findField(field)) {
        range = rangeOf(values->values);
    } else {
        for (std::size_t point = 0; point < cloud.size(); ++point) {
            range.high = std::max(range.high, distance(cloud.position(point), cloud.viewpoint.value_or(Point3{})));
        }
    }
    return {field, std::floor(range.low * hundredths) / hundredths, std::ceil(range.high * hundredths) / hundredths};
}

/// Temperatures are shown in the user's unit.
ThermalDisplay unitOfWindow(ScanView& view, const ValueWindow& window) {
    if (window.field == temperatureField) {
        return view.session().project().thermalDisplay;
    }
    return {};
}

void addValueWindow(Form& form, ScanView& view) {
    enum Choices { AllPoints, Range, FirstField };
    QComboBox* choice = form.addChoice(
        Form::tr("Filter by"), Form::tr("Show only the points whose value lies in a range"), {}, [&view](int index) {
            Cut cut = view.cut();
            const PointCloud& cloud = *view.scan()->cloud;
            cut.values.reset();
            if (index == Range) {
                cut.values = wholeWindowOf(cloud, {});
            } else if (index != AllPoints) {
                cut.values = wholeWindowOf(cloud, cloud.fields.at(index - FirstField).name);
            }
            view.setCut(cut);
        });
    const auto addLimit = [&](const QString& label, double ValueWindow::*limit) {
        QDoubleSpinBox* number = form.addNumber(label, {}, {-1e9, 1e9, 0.5, 2}, [=, &view](double shown) {
            if (Cut cut = view.cut(); cut.values) {
                (*cut.values).*limit = unitOfWindow(view, *cut.values).celsiusOf(shown);
                view.setCut(cut);
            }
        });
        form.setRowVisible(number, false);
        QObject::connect(&view, &ScanView::cutChanged, number, [=, &form, &view] {
            const std::optional<ValueWindow>& window = view.cut().values;
            form.setRowVisible(number, window.has_value());
            if (window) {
                showValue(number, unitOfWindow(view, *window).shown((*window).*limit));
            }
        });
    };
    addLimit(Form::tr("At least"), &ValueWindow::least);
    addLimit(Form::tr("At most"), &ValueWindow::most);
    const auto follow = [choice, &view] {
        choice->clear();
        choice->addItem(Form::tr("Nothing"));
        choice->addItem(Form::tr("Distance from the scanner (m)"), QString(""));
        if (view.scan() != nullptr && view.session().isReadable(view.scan()->cloud)) {
            for (const ScalarField& field : view.scan()->cloud->fields) {
                choice->addItem(toQt(field.name), toQt(field.name));
            }
        }
        if (const std::optional<ValueWindow>& window = view.cut().values) {
            choice->setCurrentIndex(std::max<int>(Range, choice->findData(toQt(window->field))));
        }
    };
    QObject::connect(&view, &ScanView::cutChanged, choice, follow);
    QObject::connect(&view, &ScanView::scansChanged, choice, follow);
}

} // namespace

void addClipRows(Form& form, ScanView& view) {
    addClipSides(form, view);
    addValueWindow(form, view);
    addClipTurn(form, view);
}

} // namespace thermarover::gui
