#include "gui/session/reviewed_import.hpp"

#include "gui/session/account_view.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/ambient/time_zone.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/core/text.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QCompleter>
#include <QCoreApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>
#include <QTableWidget>

namespace thermarover::gui {
namespace {

/// One reading of the file.
struct ImportAttempt {
    Account account;
    Project project;
    Session::ResultEdit finish;
    std::exception_ptr error;
    QString message; ///< Of the error.

    bool offersChoices() const {
        return std::ranges::any_of(
            account.files(), [](const FileAccount& file) { return !file.choices.empty() || !file.columns.empty(); });
    }
};

ImportAttempt attemptImport(const ReviewedImport::Reader& read, const Project& before, Account::Answers answers,
                            const Progress& progress) {
    ImportAttempt attempt{Account(std::move(answers)), before};
    try {
        attempt.finish = read(attempt.project, attempt.account, progress);
        settleEdit(before, attempt.project);
    } catch (const InputError& error) {
        attempt.error = std::current_exception();
        // The dialog's title names the file.
        attempt.message = InputError({{}, error.source().place}, error.cause(), error.remedy()).what();
    }
    return attempt;
}

QString labelOf(const Choice::Option& option) {
    if (option.value == ignoredColumn) {
        return Session::tr("Leave out");
    }
    return toQt(capitalised(option.label.empty() ? option.value : option.label));
}

class ReviewDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(ReviewDialog)

public:
    ReviewDialog(QWidget* parent, ReviewedImport import, Project before, ImportAttempt first)
        : QDialog(parent), import_(std::move(import)), before_(std::move(before)), attempt_(std::move(first)) {
        setWindowTitle(tr("Import %1").arg(toQt(import_.file.filename())));
        preview_->setAccessibleName(tr("The file's first rows"));
        preview_->setEditTriggers(QAbstractItemView::NoEditTriggers);
        preview_->setSelectionMode(QAbstractItemView::NoSelection);
        preview_->verticalHeader()->hide();
        state_->setAccessibleName(tr("State of the import"));
        state_->setTextFormat(Qt::PlainText);
        state_->setWordWrap(true);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
        accept_ = buttons->addButton(tr("Import"), QDialogButtonBox::AcceptRole);
        accept_->setDefault(true);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        auto* grid = new QGridLayout(this);
        grid->addWidget(preview_, 0, 0, 1, 2);
        grid->addWidget(choices_, 1, 0);
        grid->addWidget(account_, 1, 1, 2, 1);
        grid->addWidget(state_, 3, 0, 1, 2);
        grid->addWidget(buttons, 4, 1);
        grid->addWidget(makeOwnRows(), import_.addRows ? 2 : 4, 0);
        grid->setColumnStretch(0, 2);
        grid->setColumnStretch(1, 3);
        connect(&jobs_, &JobRunner::failed, this, [this](const std::exception_ptr& error) {
            try {
                std::rethrow_exception(error);
            } catch (const std::exception& reason) {
                state_->setText(QString::fromUtf8(reason.what()));
            }
        });
        showAttempt();
        resize(940, preview_->columnCount() > 0 ? 620 : 380);
    }

    ImportAttempt& attempt() { return attempt_; }

private:
    QWidget* makeOwnRows() {
        if (import_.addRows) {
            auto* form = new Form;
            import_.addRows(*form);
            return form;
        }
        auto* skip = new QCheckBox(tr("Show this only for files that give a warning"));
        skip->setAccessibleName(skip->text());
        skip->setChecked(QSettings().value(skipCleanReviewsKey).toBool());
        connect(skip, &QCheckBox::toggled, this, [](bool on) { QSettings().setValue(skipCleanReviewsKey, on); });
        return skip;
    }

    /// An open question shows no answer.
    QComboBox* makeChoiceBox(const Choice& choice) {
        auto* box = new QComboBox;
        box->setPlaceholderText(tr("Choose"));
        for (const Choice::Option& option : choice.options) {
            box->addItem(labelOf(option), toQt(option.value));
        }
        if (choice.key == choice_key::timeZone) {
            for (const std::string& name : TimeZone::allNames()) {
                box->addItem(toQt(name), toQt(name));
            }
            for (int hours = -12; hours <= 14; ++hours) {
                const QString name = toQt(nameOfOffset(3600.0 * hours));
                box->addItem(tr("%1 all year").arg(name), name);
            }
            box->setEditable(true);
            box->setInsertPolicy(QComboBox::NoInsert);
            box->completer()->setFilterMode(Qt::MatchContains);
            box->completer()->setCompletionMode(QCompleter::PopupCompletion);
        }
        if (!choice.value.empty() && box->findData(toQt(choice.value)) < 0) {
            box->addItem(toQt(choice.value), toQt(choice.value));
        }
        box->setCurrentIndex(box->findData(toQt(choice.value)));
        connect(box, &QComboBox::currentIndexChanged, this,
                [this, box, key = choice.key] { answer(key, box->currentData().toString().toStdString()); });
        return box;
    }

    void answer(const std::string& key, const std::string& value) {
        // Another sheet has other columns.
        if (key == choice_key::worksheet) {
            answers_.clear();
        }
        answers_[key] = value;
        accept_->setEnabled(false);
        state_->setText(tr("Reading…"));
        jobs_.cancel();
        jobs_.enqueue(tr("Reading"), [this] {
            return [this, answers = answers_](const Progress& progress) {
                return [this, answers, attempt = attemptImport(import_.read, before_, answers, progress)] {
                    if (answers == answers_) {
                        attempt_ = attempt;
                        showAttempt();
                    }
                };
            };
        });
    }

    void showTable(const FileAccount& file) {
        preview_->setColumnCount(static_cast<int>(file.columns.size()));
        preview_->setRowCount(1 + static_cast<int>(file.firstRows.size()));
        for (int column = 0; column < preview_->columnCount(); ++column) {
            const Choice& choice = file.columns[column];
            const QString heading = choice.label.empty() ? tr("Column %1").arg(column + 1) : toQt(choice.label);
            preview_->setHorizontalHeaderItem(column, new QTableWidgetItem(heading));
            const QWidget* earlier = preview_->cellWidget(0, column);
            const bool hadFocus = earlier != nullptr && earlier->hasFocus();
            QComboBox* box = makeChoiceBox(choice);
            box->setAccessibleName(tr("Read %1 as").arg(heading));
            // The column of times is found by its content, and cannot be another.
            box->setEnabled(choice.value != "time");
            preview_->setCellWidget(0, column, box);
            if (hadFocus) {
                box->setFocus();
            }
            for (int row = 1; row < preview_->rowCount(); ++row) {
                const std::vector<std::string>& cells = file.firstRows[row - 1];
                auto* item = new QTableWidgetItem(column < std::ssize(cells) ? toQt(cells[column]) : QString());
                if (choice.value == ignoredColumn) {
                    item->setForeground(palette().placeholderText());
                }
                preview_->setItem(row, column, item);
            }
        }
        preview_->resizeColumnsToContents();
        preview_->resizeRowsToContents();
    }

    void showAttempt() {
        const std::vector<FileAccount>& files = attempt_.account.files();
        const auto table = std::ranges::find_if(files, [](const FileAccount& file) { return !file.columns.empty(); });
        if (table != files.end()) {
            showTable(*table);
        }
        preview_->setVisible(preview_->columnCount() > 0);
        choices_->refill([&] {
            std::set<std::string> shown;
            for (const FileAccount& file : files) {
                for (const Choice& choice : file.choices) {
                    if (shown.insert(choice.key).second) {
                        choices_->addRow(toQt(choice.label), tr("Change it if the file was misread"),
                                         makeChoiceBox(choice));
                    }
                }
            }
            if (shown.empty() && preview_->columnCount() > 0) {
                choices_->addNote(tr("The list above each column says how it is read. Change any that is wrong."));
            }
        });
        account_->showAccount(attempt_.account);
        state_->setText(toQt(capitalised(attempt_.message.toStdString())));
        accept_->setEnabled(!attempt_.error);
    }

    ReviewedImport import_;
    Project before_;
    ImportAttempt attempt_;
    Account::Answers answers_;
    QTableWidget* preview_ = new QTableWidget;
    Form* choices_ = new Form;
    AccountView* account_ = new AccountView;
    QLabel* state_ = makeHeading({});
    QPushButton* accept_ = nullptr;
    JobRunner jobs_;
};

void reviewAndCommit(Session& session, QWidget* parent, const ReviewedImport& import, ImportAttempt attempt) {
    if (attempt.error && import.handleError && import.handleError(attempt.error)) {
        return;
    }
    if (attempt.error && !attempt.offersChoices()) {
        std::rethrow_exception(attempt.error);
    }
    const bool isClean = !attempt.error && attempt.account.warnings().empty() && !import.addRows;
    if (!isClean || (attempt.offersChoices() && !QSettings().value(skipCleanReviewsKey).toBool())) {
        ReviewDialog dialog(parent, import, session.project(), std::move(attempt));
        if (dialog.exec() != QDialog::Accepted) {
            return;
        }
        takeTypedText();
        attempt = std::move(dialog.attempt());
    }
    Warnings warnings;
    if (attempt.finish) {
        warnings = attempt.finish(attempt.project);
    }
    session.document().commit(import.description, std::move(attempt.project));
    session.warn(warnings);
    if (import.done) {
        import.done();
    }
}

} // namespace

void importWithReview(Session& session, QWidget* parent, const ReviewedImport& import) {
    session.runInBackground(import.description, [=, &session](const Project& project, const Progress& progress) {
        return [=, &session, attempt = attemptImport(import.read, project, {}, progress)] {
            reviewAndCommit(session, parent, import, attempt);
        };
    });
}

} // namespace thermarover::gui
