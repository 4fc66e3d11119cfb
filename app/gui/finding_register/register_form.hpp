#pragma once

#include "gui/finding_register/register_choice.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// What the register lists and exports, and the review of the chosen finding.
class RegisterForm : public Form {
    Q_OBJECT
public:
    RegisterForm(Session& session, RegisterChoice& choice);

private:
    void addReviewRows();
    void addActionRows();
    void review(const QString& description, const std::function<void(Review&)>& change);
    void refresh();

    Session& session_;
    RegisterChoice& choice_;
    QLabel* summary_;
    QLabel* facts_;
    QLineEdit* title_ = nullptr;
    QPlainTextEdit* note_ = nullptr;
    std::function<void(const Project&, const Scan*, const Finding*)> showCategory_;
    QComboBox* status_ = nullptr;
    QComboBox* severity_ = nullptr;
    QPushButton* job_ = nullptr;
    QPushButton* visit_ = nullptr;
};

} // namespace thermarover::gui
