from sismoweb.cli import main

main()
