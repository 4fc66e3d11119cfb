#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// The rows of a form that change a thermogram's emissivity and surroundings.
class RadiometryRows : public QObject {
    Q_OBJECT

public:
    /// `chosen` gives the ids of the images that a change applies to.
    RadiometryRows(Form& form, Session& session, std::function<std::vector<std::string>()> chosen);

    /// A shot without a thermogram hides the rows.
    void showShot(const Shot& shot);

private:
    struct Field {
        QDoubleSpinBox* box;
        double Radiometry::*member;
        bool isTemperature;
    };

    void change(const QString& description, const std::function<void(Shot&)>& edit, bool all = false);

    Form& form_;
    Session& session_;
    std::function<std::vector<std::string>()> chosen_;
    Shot shot_;
    std::vector<Field> fields_;
    QWidget* more_ = nullptr;
};

} // namespace thermarover::gui
