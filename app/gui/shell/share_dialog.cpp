#include "gui/shell/share_dialog.hpp"

#include "gui/session/file_dialogs.hpp"
#include "gui/shell/sharing.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/imaging/image_file.hpp"
#include "thermarover/serving/qr_code.hpp"
#include "thermarover/serving/server.hpp"

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QDesktopServices>
#include <QDialog>
#include <QDialogButtonBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>

namespace thermarover::gui {
namespace {

constexpr int codeSide = 225;

class ShareDialog : public QDialog {
public:
    ShareDialog(Sharing& sharing, QWidget* parent) : QDialog(parent), sharing_(sharing) {
        setWindowTitle(Sharing::tr("Share"));
        auto* column = new QVBoxLayout(this);
        column->addWidget(
            makeNote(Sharing::tr("Phones and headsets open a link in their browser, with nothing to install. "
                                 "No link can change the project or command a robot.")));
        auto* switches = new QHBoxLayout;
        for (QWidget* control : std::initializer_list<QWidget*>{on_, network_, hosts_}) {
            switches->addWidget(control);
        }
        switches->addStretch();
        column->addLayout(switches);
        auto* cards = new QHBoxLayout;
        cards->addWidget(makeCard(Role::Visitor, Sharing::tr("For visitors"), Sharing::tr("Wayfinding only.")));
        cards->addWidget(makeCard(Role::Inspector, Sharing::tr("For inspectors"),
                                  Sharing::tr("Also scans, findings, airflow and the live map.")));
        column->addLayout(cards);
        column->addWidget(note_, 1);
        note_->setMinimumHeight(3 * fontMetrics().lineSpacing());

        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
        renew_ = buttons->addButton(Sharing::tr("New links"), QDialogButtonBox::ResetRole);
        renew_->setToolTip(Sharing::tr("Replace both links. The old links and their printed QR codes stop working."));
        column->addWidget(buttons);
        hosts_->setAccessibleName(Sharing::tr("Address"));
        hosts_->setToolTip(Sharing::tr("This computer's address in the network that the phones are on"));
        network_->setChecked(sharing.isOnNetwork());

        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(on_, &QCheckBox::clicked, this, [this](bool on) {
            if (on) {
                start(false);
            } else {
                sharing_.stop();
            }
        });
        connect(network_, &QCheckBox::clicked, this, [this] {
            if (on_->isChecked()) {
                start(false);
            }
        });
        connect(renew_, &QPushButton::clicked, this, [this] { renew(); });
        connect(hosts_, &QComboBox::activated, this, [this] { showLinks(); });
        connect(&sharing, &Sharing::switched, this, [this] { refresh(); });
        refresh();
    }

private:
    struct Card {
        Role role;
        QWidget* whole;
        QLabel* code;
        QLineEdit* link;
    };

    QWidget* makeCard(Role role, const QString& title, const QString& purpose) {
        const Card card{role, new QWidget, new QLabel, new QLineEdit};
        cards_.push_back(card);
        card.code->setMinimumSize(330, codeSide);
        card.code->setAlignment(Qt::AlignCenter);
        card.link->setReadOnly(true);
        card.link->setAccessibleName(title);
        auto* column = new QVBoxLayout(card.whole);
        for (QWidget* part :
             std::initializer_list<QWidget*>{makeHeading(title), makeNote(purpose), card.code, card.link}) {
            column->addWidget(part);
        }
        auto* row = new QHBoxLayout;
        const auto addButton = [&](const QString& text, const std::function<void(const QString&)>& act) {
            auto* button = new QPushButton(text);
            button->setAutoDefault(false);
            button->setAccessibleName(title + ": " + text);
            connect(button, &QPushButton::clicked, this,
                    [this, act, card] { attempt([&] { act(card.link->text()); }); });
            row->addWidget(button);
        };
        addButton(Sharing::tr("Copy"), [](const QString& link) { QApplication::clipboard()->setText(link); });
        addButton(Sharing::tr("Open"), [this](const QString& link) {
            if (!QDesktopServices::openUrl(link)) {
                note_->setText(Sharing::tr("No browser could be started. Copy the link into one."));
            }
        });
        addButton(Sharing::tr("Save the code…"), [this, role](const QString& link) {
            const QString file = askWhereToSave(this, Sharing::tr("Save the QR code"),
                                                role == Role::Visitor ? "visitor.png" : "inspector.png", "PNG (*.png)");
            if (!file.isEmpty()) {
                writePng(qrCodeOf(link.toStdString(), 16), toPath(file));
            }
        });
        column->addLayout(row);
        return card.whole;
    }

    void attempt(const std::function<void()>& work) {
        try {
            work();
        } catch (const std::exception& error) {
            note_->setText(error.what());
        }
    }

    void start(bool newLinks) {
        attempt([&] { sharing_.start(network_->isChecked(), newLinks); });
    }

    void renew() {
        if (QMessageBox::question(
                this, windowTitle(),
                Sharing::tr("The present links and their printed QR codes will stop working. Continue?"),
                QMessageBox::Yes | QMessageBox::Cancel) == QMessageBox::Yes) {
            start(true);
        }
    }

    void refresh() {
        const Server* server = sharing_.server();
        on_->setChecked(server != nullptr);
        renew_->setEnabled(server != nullptr);
        hosts_->clear();
        if (server != nullptr) {
            for (const std::string& host : server->hosts()) {
                hosts_->addItem(toQt(host));
            }
        }
        hosts_->setVisible(hosts_->count() > 1);
        note_->setText(describeReach());
        showLinks();
    }

    QString describeReach() const {
        if (sharing_.server() == nullptr) {
            return Sharing::tr("Nothing is shared.");
        }
        if (!sharing_.portWarning().isEmpty()) {
            return sharing_.portWarning();
        }
        if (!sharing_.isOnNetwork()) {
            return Sharing::tr("Only this computer can open the links. For phones, open them to the network.");
        }
        const QString fingerprint = toQt(sharing_.server()->fingerprint()).replace(':', ' ');
        return Sharing::tr("A phone warns once that it does not know the certificate. Its SHA-256 fingerprint is %1")
            .arg(fingerprint);
    }

    void showLinks() {
        const Server* server = sharing_.server();
        for (const Card& card : cards_) {
            card.whole->setEnabled(server != nullptr);
            card.code->clear();
            card.link->clear();
            if (server != nullptr) {
                const std::string link = server->linkFor(card.role, hosts_->currentText().toStdString());
                const Grid<std::uint8_t> code = qrCodeOf(link, codeSide / qrCodeOf(link).width());
                card.code->setPixmap(QPixmap::fromImage(QImage(code.values().data(), code.width(), code.height(),
                                                               code.width(), QImage::Format_Grayscale8)));
                card.code->setEnabled(sharing_.isOnNetwork());
                card.link->setText(toQt(link));
                card.link->home(false);
            }
        }
    }

    Sharing& sharing_;
    QCheckBox* on_ = new QCheckBox(Sharing::tr("Share this project"));
    QCheckBox* network_ = new QCheckBox(Sharing::tr("Open it to the network"));
    QComboBox* hosts_ = new QComboBox;
    QLabel* note_ = makeNote();
    QPushButton* renew_ = nullptr;
    std::vector<Card> cards_;
};

} // namespace

void runShareDialog(Sharing& sharing, QWidget* parent) {
    ShareDialog(sharing, parent).exec();
}

} // namespace thermarover::gui
