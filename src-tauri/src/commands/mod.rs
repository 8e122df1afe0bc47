//! All that the page can ask for. ui/src/api/commands.ts is the other end.

mod backups;
mod cases;
mod entry;
mod evidence;
mod idle;
mod jobs;
mod stores;
mod workspace;

use tauri::ipc::Invoke;

pub fn all() -> impl Fn(Invoke) -> bool {
    tauri::generate_handler![
        entry::start,
        entry::create_workspace,
        entry::sign_in,
        entry::recover,
        entry::sign_out,
        entry::open_practice,
        entry::switch_operator,
        entry::reset_practice,
        idle::stay,
        idle::lock,
        idle::unlock,
        backups::back_up,
        backups::last_backup,
        backups::choose_backup,
        backups::restore,
        evidence::export_audit,
        evidence::save_checkpoint,
        evidence::verify_audit_against,
        evidence::verify_evidence,
        evidence::signing_keys,
        evidence::rotate_signing_key,
        jobs::progress,
        jobs::cancel,
        cases::queue,
        cases::case,
        cases::receive,
        cases::amend,
        cases::check_identity,
        cases::scan,
        cases::groups,
        cases::decide,
        cases::edit_spans,
        cases::plan,
        cases::submit,
        cases::approve,
        cases::send_back,
        cases::erase,
        cases::verify,
        cases::reclaim,
        cases::attest,
        cases::statement,
        cases::certify,
        cases::save_certificate,
        stores::stores,
        stores::test_store,
        stores::retest_store,
        stores::add_store,
        stores::change_store,
        stores::remove_store,
        stores::exclude,
        stores::include,
        stores::profiles,
        stores::add_profile,
        stores::remove_profile,
        workspace::operators,
        workspace::add_operator,
        workspace::set_role,
        workspace::set_disabled,
        workspace::reset_password,
        workspace::change_password,
        workspace::settings,
        workspace::save_settings,
        workspace::audit,
        workspace::verify_audit,
        workspace::default_stand_ins,
    ]
}
