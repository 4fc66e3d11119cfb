#include "gui/session/report_dialog.hpp"

#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/inspection_jobs/report_template.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/report/thermal_sheets.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <QComboBox>
#include <QCoreApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>

namespace thermarover::gui {
namespace {

std::vector<const Scan*> surveysToReport(const Project& project, const std::string& scan) {
    if (scan.empty()) {
        return currentSurveys(project);
    }
    return {&scanCalled(project, scan)};
}

/// Edits a copy of the project, which is kept only if the user goes on to save the report.
class ReportDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(ReportDialog)

public:
    ReportDialog(QWidget* parent, Project project, std::string scan)
        : QDialog(parent), project_(std::move(project)), scan_(std::move(scan)) {
        setWindowTitle(tr("The report's particulars"));
        state_->setAccessibleName(tr("What the report lacks"));
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
        buttons->addButton(tr("Save the report…"), QDialogButtonBox::AcceptRole);
        connect(buttons, &QDialogButtonBox::accepted, this, [this] {
            takeTypedText();
            if (!std::exchange(isRefused_, false)) {
                accept();
            }
        });
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        auto* conditions = new Form;
        addMissingConditions(*conditions);
        addPlaceAndRule(*conditions);
        particulars_->refill([this] { addParticulars(); });
        auto* grid = new QGridLayout(this);
        grid->addWidget(particulars_, 0, 0);
        grid->addWidget(conditions, 0, 1);
        grid->addWidget(state_, 1, 0, 1, 2);
        grid->addWidget(buttons, 2, 0, 1, 2);
        change([] {});
        resize(900, 500);
    }

    const Project& project() const { return project_; }

protected:
    /// Enter hands over a field, and must not press a button.
    void keyPressEvent(QKeyEvent* event) override {
        if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter) {
            QDialog::keyPressEvent(event);
        }
    }

private:
    void change(const std::function<void()>& edit) {
        try {
            edit();
        } catch (const InputError& error) {
            state_->setText(toQt(capitalised(error.what())));
            isRefused_ = true;
            return;
        }
        isRefused_ = false;
        const std::vector<std::string> missing = missingParticulars(project_, surveysToReport(project_, scan_));
        state_->setText(missing.empty() ? tr("The report has all its particulars.")
                                        : tr("Still missing: %1.").arg(joined(missing)));
    }

    void addParticulars() {
        for (const ReportText& entry : reportTexts) {
            const auto set = [this, &entry](const QString& text) {
                change([&] { project_.report.*entry.member = text.toStdString(); });
            };
            if (entry.isLong) {
                particulars_->addLongText(tr(entry.title), tr(entry.hint), set)
                    ->setPlainText(toQt(project_.report.*entry.member));
            } else {
                particulars_->addText(tr(entry.title), tr(entry.hint), set)
                    ->setText(toQt(project_.report.*entry.member));
            }
        }
        const auto opening = [this](const QString& filter,
                                    const std::function<void(const std::filesystem::path&)>& read) {
            return [=, this] {
                for (const QString& file : askForFiles(this, tr("Open"), {filter})) {
                    change([&] { read(toPath(file)); });
                }
                particulars_->refill([this] { addParticulars(); });
            };
        };
        particulars_->addButton(project_.report.logo.empty() ? tr("Add a logo…") : tr("Change the logo…"),
                                tr("It stands at the head of the report"),
                                opening(fileFilter(tr("Pictures"), {"*.png", "*.jpg", "*.jpeg"}),
                                        [this](const auto& file) { setReportLogo(project_, file); }));
        particulars_->addButton(tr("Use a template…"),
                                tr("Take your company's particulars and your own wording from a table"),
                                opening(fileFilter(tr("Tables"), {"*.xlsx", "*.csv"}), [this](const auto& file) {
                                    Account account;
                                    Project read = project_;
                                    readReportTemplate(read, file, account);
                                    project_ = read;
                                    rule_->setCurrentIndex(static_cast<int>(project_.report.rule));
                                }));
        particulars_->addButtonBeside(
            tr("Save a template…"), tr("Save a table in which you can reword or translate each text"), [this] {
                const QString file = askWhereToSave(this, tr("Save a template"), "template.xlsx",
                                                    fileFilter(tr("Tables"), {"*.xlsx", "*.csv"}));
                if (!file.isEmpty()) {
                    change([&] { writeReportTemplate(project_, toPath(file)); });
                }
            });
    }

    void addPlaceAndRule(Form& form) {
        QDoubleSpinBox* north =
            form.addNumber(tr("North"), tr("Degrees clockwise from the top of the plan"), {-1, 359, 1, 0, "°"},
                           project_.report.north.value_or(-1), [this](double degrees) {
                               change([&] {
                                   project_.report.north.reset();
                                   if (degrees >= 0) {
                                       project_.report.north = degrees;
                                   }
                               });
                           });
        north->setSpecialValueText(tr("Not known"));
        QStringList rules;
        for (const std::string& name : nationalRuleNames.all()) {
            const NationalRule rule = *nationalRuleNames.find(name);
            rules.append(QString("%1 (%2)").arg(titleOf(rule), formatNumber(leastFactorOf(rule), 2)));
        }
        rule_ = form.addChoice(tr("Rule"), tr("All findings are judged by its least temperature factor"), rules,
                               static_cast<int>(project_.report.rule),
                               [this](int index) { project_.report.rule = static_cast<NationalRule>(index); });
    }

    /// A row for each condition that a survey lacks. What is typed goes to all that lack it.
    void addMissingConditions(Form& form) {
        const auto lacking = [this](const auto& entry) {
            std::vector<std::string> ids;
            for (const Scan* survey : surveysToReport(project_, scan_)) {
                if (const auto value = conditionsOf(project_, *survey).*entry.member; value == decltype(value){}) {
                    ids.push_back(survey->id);
                }
            }
            return ids;
        };
        const auto add = [&](const auto& entry, const QString& hint, const auto& valueOf) {
            if (const std::vector<std::string> ids = lacking(entry); !ids.empty()) {
                form.addText(tr(entry.title), hint,
                             [=, this](const QString& typed) {
                                 change([&] {
                                     for (const std::string& id : ids) {
                                         scanCalled(project_, id).conditions.*entry.member = valueOf(typed);
                                     }
                                 });
                             })
                    ->setPlaceholderText(hint);
            }
        };
        for (const ConditionText& entry : conditionTexts()) {
            add(entry, tr(entry.hint), [](const QString& typed) { return typed.toStdString(); });
        }
        for (const ConditionNumber& entry : conditionNumbers()) {
            add(entry, *entry.unit == '\0' ? project_.thermalDisplay.unit() : entry.unit,
                [this, entry](const QString& typed) { return typedCondition(entry, typed, project_.thermalDisplay); });
        }
    }

    Project project_;
    std::string scan_;
    Form* particulars_ = new Form;
    QComboBox* rule_ = nullptr;
    QLabel* state_ = makeNote();
    bool isRefused_ = false; ///< The last thing that was typed.
};

} // namespace

std::optional<double> typedCondition(const ConditionNumber& entry, const QString& typed, const ThermalDisplay& units) {
    const bool isTemperature = *entry.unit == '\0';
    // Only temperatures are converted. The default display leaves a value as it is.
    const ThermalDisplay display = isTemperature ? units : ThermalDisplay();
    if (typed.isEmpty()) {
        return std::nullopt;
    }
    const auto number = parseTypedNumber(
        QString(typed).remove(isTemperature ? display.unit() : entry.unit).replace(u'−', '-').trimmed().toStdString());
    if (!number || display.celsiusOf(*number) < entry.least || display.celsiusOf(*number) > entry.most) {
        throw InputError(inQuotes(typed.toStdString()) + " is not a valid value for " + inQuotes(entry.title),
                         Session::tr("Type a number from %1 to %2.")
                             .arg(display.shown(entry.least))
                             .arg(display.shown(entry.most))
                             .toStdString());
    }
    return display.celsiusOf(*number);
}

void reportInteractively(Session& session, QWidget* parent, const std::string& scan) {
    ReportDialog dialog(parent, session.project(), scan);
    if (dialog.exec() != QDialog::Accepted ||
        !session.edit(Session::tr("Set the report's particulars"), [&](Project& project) {
            project.report = dialog.project().report;
            for (Scan& each : project.scans) {
                if (const Scan* edited = dialog.project().findScan(each.id)) {
                    each.conditions = edited->conditions;
                }
            }
        })) {
        return;
    }
    const QString file =
        askWhereToSave(parent, Session::tr("Save the report"), "thermography.pdf",
                       fileFilter("PDF", {"*.pdf"}) + ";;" + fileFilter(Session::tr("Text to edit"), {"*.odt"}));
    if (file.isEmpty()) {
        return;
    }
    session.runInBackground(
        Session::tr("Writing the report"), [&session, scan, file](const Project& project, const Progress& progress) {
            return [&session, file,
                    warnings = writeThermalSheets(project, surveysToReport(project, scan), toPath(file), progress)] {
                session.warn(warnings);
                Q_EMIT session.status(Session::tr("Saved %1").arg(file));
            };
        });
}

} // namespace thermarover::gui
