#include "gui/inspect/scan_view/scale_rows.hpp"

#include "gui/widgets/plots/histogram_plot.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>

namespace thermarover::gui {

ScaleRows::ScaleRows(Form& form, Session& session, const QString& counted)
    : QObject(&form), form_(form), session_(session), plot_(new HistogramPlot(counted)) {
    palette_ = form.addChoice(tr("Palette"), tr("The palette is used for temperatures, here and in the report"),
                              {tr("Iron"), tr("Rainbow"), tr("Grey"), tr("Colour-blind safe")}, [this](int choice) {
                                  session_.edit(tr("Change palette"), [&](Project& project) {
                                      project.thermalDisplay.palette = static_cast<Palette>(choice);
                                  });
                              });
    unit_ = form.addChoice(tr("Unit"), tr("Temperatures are shown in this unit, here and in the report"),
                           {tr("Celsius"), tr("Fahrenheit")}, [this](int choice) {
                               session_.edit(tr("Change unit"), [&](Project& project) {
                                   project.thermalDisplay.fahrenheit = choice == 1;
                               });
                           });
    const NumberRange any{-1e15, 1e15};
    const auto setScale = [this](double) { setRange(range_, low_->value(), high_->value()); };
    high_ = form.addNumber(tr("Scale max."), tr("Set the value at the top of the colour scale"), any, setScale);
    low_ = form.addNumber(tr("Scale min."), tr("Set the value at the bottom of the colour scale"), any, setScale);
    isotherm_ =
        form.addSwitch(tr("Isotherm"), tr("Show a band of temperatures in one colour that stands out"), [this](bool) {
            refresh();
            Q_EMIT changed();
        });
    to_ = form.addNumber(tr("Isotherm max."), tr("Set the highest temperature of the isotherm"), any,
                         [this](double to) { setRange(band_, std::min(from_->value(), to - 0.1), to); });
    from_ = form.addNumber(tr("Isotherm min."), tr("Set the lowest temperature of the isotherm"), any,
                           [this](double from) { setRange(band_, from, std::max(to_->value(), from + 0.1)); });
    connect(plot_, &HistogramPlot::rangeDragged, this,
            [this](double low, double high) { setRange(range_, low, high); });
}

QWidget* ScaleRows::histogram() const {
    return plot_;
}

void ScaleRows::showValues(Kind kind, const QString& title, const Histogram& histogram, const ValueRange& range) {
    kind_ = kind;
    title_ = title;
    counts_ = histogram;
    range_ = range;
    if (!isotherm_->isChecked()) {
        // An isotherm starts out on the lowest fifth of the scale.
        band_ = {std::min(range.low, histogram.range.low), std::lerp(range.low, range.high, 0.2)};
    }
    refresh();
}

void ScaleRows::refresh() {
    const ThermalDisplay& display = session_.project().thermalDisplay;
    const bool thermal = kind_ == Kind::Temperature;
    palette_->setCurrentIndex(static_cast<int>(display.palette));
    unit_->setCurrentIndex(display.fahrenheit ? 1 : 0);
    for (QWidget* row : std::initializer_list<QWidget*>{palette_, unit_, isotherm_}) {
        form_.setRowVisible(row, thermal);
    }
    // The power of ten of the values' range decides the fields' decimals.
    int magnitude = 1;
    double step = 0.5;
    if (!thermal) {
        magnitude = static_cast<int>(std::floor(std::log10(counts_.range.high - counts_.range.low)));
        step = std::pow(10, magnitude - 1);
    }
    for (const auto& [field, value] :
         {std::pair(low_, range_.low), {high_, range_.high}, {from_, band_.low}, {to_, band_.high}}) {
        const QSignalBlocker quiet(field);
        field->setDecimals(std::clamp(2 - magnitude, 0, 9));
        field->setSingleStep(step);
        field->setValue(shown(value));
    }
    for (QWidget* row : {low_, high_}) {
        form_.setRowVisible(row, kind_ != Kind::None);
    }
    for (QWidget* row : {from_, to_}) {
        form_.setRowVisible(row, thermal && isotherm_->isChecked());
    }
    plot_->showHistogram({{shown(counts_.range.low), shown(counts_.range.high)}, counts_.counts}, legend().title,
                         legend().scale);
}

ColourScale ScaleRows::scale() const {
    if (kind_ == Kind::Change) {
        return {range_.low, range_.high, Palette::Difference};
    }
    if (kind_ != Kind::Temperature) {
        return {range_.low, range_.high, Palette::Viridis};
    }
    const Palette palette = session_.project().thermalDisplay.palette;
    if (isotherm_->isChecked()) {
        return {range_.low, range_.high, palette, band_};
    }
    return {range_.low, range_.high, palette};
}

Legend ScaleRows::legend() const {
    const ThermalDisplay& display = session_.project().thermalDisplay;
    if (kind_ == Kind::Temperature) {
        return {QString("%1 (%2)").arg(title_, display.unit()), display.shown(scale()), true};
    }
    const ColourScale shownScale{shown(range_.low), shown(range_.high), scale().palette};
    if (kind_ == Kind::Change) {
        return {QString("%1 (%2)").arg(title_, display.differenceUnit()), shownScale, true};
    }
    return {title_, shownScale, false};
}

double ScaleRows::shown(double value) const {
    const ThermalDisplay& display = session_.project().thermalDisplay;
    if (kind_ == Kind::Temperature) {
        return display.shown(value);
    }
    if (kind_ == Kind::Change) {
        return display.shownDifference(value);
    }
    return value;
}

void ScaleRows::setRange(ValueRange& range, double low, double high) {
    if (high > low) {
        const double factor = shown(1) - shown(0);
        range = {(low - shown(0)) / factor, (high - shown(0)) / factor};
        refresh();
        Q_EMIT changed();
    } else {
        Q_EMIT session_.status(tr("The maximum of the colour scale must be above its minimum."));
    }
}

} // namespace thermarover::gui
