#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/viewport/scene_content.hpp"

namespace thermarover::gui {

class HistogramPlot;

/// The rows of a form that set a colour scale, and the histogram on which it can be dragged. The palette and the unit
/// of temperatures are the project's.
class ScaleRows : public QObject {
    Q_OBJECT

public:
    enum class Kind { None, Plain, Temperature, Change };

    ScaleRows(Form& form, Session& session, const QString& counted);

    QWidget* histogram() const;

    /// `title` has no unit unless the values are plain. For `None` the histogram is shown, but no rows.
    void showValues(Kind kind, const QString& title, const Histogram& histogram, const ValueRange& range);
    /// After the project has changed.
    void refresh();

    /// In the unit in which the values are stored.
    ColourScale scale() const;
    /// In the unit that is shown.
    Legend legend() const;

Q_SIGNALS:
    void changed();

private:
    double shown(double value) const;
    void setRange(ValueRange& range, double low, double high);

    Form& form_;
    Session& session_;
    Kind kind_ = Kind::None;
    QString title_;
    Histogram counts_;
    ValueRange range_;
    ValueRange band_; ///< Of the isotherm.
    HistogramPlot* plot_;
    QComboBox* palette_;
    QComboBox* unit_;
    QDoubleSpinBox* high_ = nullptr;
    QDoubleSpinBox* low_ = nullptr;
    QCheckBox* isotherm_;
    QDoubleSpinBox* from_ = nullptr;
    QDoubleSpinBox* to_ = nullptr;
};

} // namespace thermarover::gui
