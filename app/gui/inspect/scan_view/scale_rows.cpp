#include "gui/inspect/scan_view/scale_rows.hpp"

#include "gui/widgets/plots/histogram_plot.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>

namespace thermarover::gui {

ScaleRows::ScaleRows(Form& form, Session& session, const QString& counted)
    : QObject(&form), form_(form), session_(session), plot_(new HistogramPlot(counted)) {
    palette_ = form.addChoice(tr("Palette"), tr("For temperatures, here and in the report"),
                              {tr("Iron"), tr("Rainbow"), tr("Grey"), tr("Colour-blind safe")}, [this](int choice) {
                                  session_.edit(tr("Change palette"), [&](Project& project) {
                                      project.thermalDisplay.palette = static_cast<Palette>(choice);
                                  });
                              });
    unit_ = form.addChoice(tr("Unit"), tr("Of temperatures, here and in the report"), {tr("Celsius"), tr("Fahrenheit")},
                           [this](int choice) {
                               session_.edit(tr("Change unit"), [&](Project& project) {
                                   project.thermalDisplay.fahrenheit = choice == 1;
                               });
                           });
    const NumberRange any{-1e15, 1e15};
    const auto setScale = [this](double) { setRange(range_, low_->value(), high_->value()); };
    high_ = form.addNumber(tr("Highest"), tr("The value at the top of the colour scale"), any, setScale);
    low_ = form.addNumber(tr("Lowest"), tr("The value at the bottom of the colour scale"), any, setScale);
    isotherm_ =
        form.addSwitch(tr("Isotherm"), tr("Show a band of temperatures in one colour that stands out"), [this](bool) {
            refresh();
            Q_EMIT changed();
        });
    to_ = form.addNumber(tr("Up to"), tr("The top of that band"), any,
                         [this](double to) { setRange(band_, std::min(from_->value(), to - 0.1), to); });
    from_ = form.addNumber(tr("From"), tr("The bottom of that band"), any,
                           [this](double from) { setRange(band_, from, std::max(to_->value(), from + 0.1)); });
    connect(plot_, &HistogramPlot::rangeDragged, this,
            [this](double low, double high) { setRange(range_, low, high); });
}

QWidget* ScaleRows::histogram() const {
    return plot_;
}

void ScaleRows::showValues(Kind kind, const QString& title, const Histogram& histogram, const ValueRange& range) {
    std::tie(kind_, title_, counts_, range_) = std::tie(kind, title, histogram, range);
    band_ = isotherm_->isChecked()
                ? band_
                : ValueRange{std::min(range.low, histogram.range.low), std::lerp(range.low, range.high, 0.2)};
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
    const int magnitude =
        thermal ? 1 : static_cast<int>(std::floor(std::log10(counts_.range.high - counts_.range.low)));
    for (const auto& [field, value] :
         {std::pair(low_, range_.low), {high_, range_.high}, {from_, band_.low}, {to_, band_.high}}) {
        const QSignalBlocker quiet(field);
        field->setDecimals(std::clamp(2 - magnitude, 0, 9));
        field->setSingleStep(thermal ? 0.5 : std::pow(10, magnitude - 1));
        field->setValue(shown(value));
        form_.setRowVisible(field,
                            field == low_ || field == high_ ? kind_ != Kind::None : thermal && isotherm_->isChecked());
    }
    plot_->showHistogram({{shown(counts_.range.low), shown(counts_.range.high)}, counts_.counts}, legend().title,
                         legend().scale);
}

ColourScale ScaleRows::scale() const {
    const bool thermal = kind_ == Kind::Temperature;
    return {range_.low, range_.high,
            thermal                 ? session_.project().thermalDisplay.palette
            : kind_ == Kind::Change ? Palette::Difference
                                    : Palette::Viridis,
            thermal && isotherm_->isChecked() ? std::optional(band_) : std::nullopt};
}

Legend ScaleRows::legend() const {
    const ThermalDisplay& display = session_.project().thermalDisplay;
    const bool thermal = kind_ == Kind::Temperature || kind_ == Kind::Change;
    return {thermal ? QString("%1 (%2)").arg(title_, kind_ == Kind::Change ? display.differenceUnit() : display.unit())
                    : title_,
            kind_ == Kind::Temperature ? display.shown(scale())
                                       : ColourScale{shown(range_.low), shown(range_.high), scale().palette},
            thermal};
}

double ScaleRows::shown(double value) const {
    const ThermalDisplay& display = session_.project().thermalDisplay;
    return kind_ == Kind::Temperature ? display.shown(value)
           : kind_ == Kind::Change    ? display.shownDifference(value)
                                      : value;
}

void ScaleRows::setRange(ValueRange& range, double low, double high) {
    if (high > low) {
        const double factor = shown(1) - shown(0);
        range = {(low - shown(0)) / factor, (high - shown(0)) / factor};
        refresh();
        Q_EMIT changed();
    } else {
        Q_EMIT session_.status(tr("The highest value of the colour scale must be above the lowest."));
    }
}

} // namespace thermarover::gui
